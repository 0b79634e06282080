# yaml-language-server: $schema=../provider.schema.json
id: infer
type: openai-compat
base_url: https://infer.flow7.org/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
