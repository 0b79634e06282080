# yaml-language-server: $schema=../provider.schema.json
id: v0
name: v0
type: openai-compat
base_url: https://api.v0.dev/v1
key:
  env: V0_API_KEY
model: v0-1.0-md
probes: [GET /models, GET /user/billing]
