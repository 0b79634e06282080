# yaml-language-server: $schema=../provider.schema.json
id: novita-ai
name: NovitaAI
type: openai-compat
base_url: https://api.novita.ai/openai/v1
key:
  env: NOVITA_API_KEY
  prefixes: [sk_]
model: Sao10K/L3-8B-Stheno-v3.2
probes: [GET /models, GET ~/openapi/v1/billing/balance/detail]
