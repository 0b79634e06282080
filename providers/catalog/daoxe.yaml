# yaml-language-server: $schema=../provider.schema.json
id: daoxe
type: openai-compat
base_url: https://api.daoxe.com/v1
key:
  prefixes: [sk-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
