# yaml-language-server: $schema=../provider.schema.json
id: abliteration-ai
name: abliteration.ai
type: openai-compat
base_url: https://api.abliteration.ai/v1
key:
  env: ABLIT_KEY
  prefixes: [ak_]
model: abliterated-model
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
