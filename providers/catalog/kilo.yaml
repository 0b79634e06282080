# yaml-language-server: $schema=../provider.schema.json
id: kilo
name: Kilo Gateway
type: openai-compat
base_url: https://api.kilo.ai/api/gateway
key:
  env: KILO_API_KEY
model: amazon/nova-micro-v1
probes: [GET /models, GET ~/api/profile/balance]
