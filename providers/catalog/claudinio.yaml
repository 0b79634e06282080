# yaml-language-server: $schema=../provider.schema.json
id: claudinio
type: openai-compat
base_url: https://api.claudin.io/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
