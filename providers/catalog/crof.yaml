# yaml-language-server: $schema=../provider.schema.json
id: crof
name: Crof
type: openai-compat
base_url: https://crof.ai/v1
key:
  env: CROF_API_KEY
probes: [GET /models, GET ~/usage_api/]
