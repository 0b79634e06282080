# yaml-language-server: $schema=../provider.schema.json
id: aki-io
type: openai-compat
base_url: https://aki.io/openai/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
