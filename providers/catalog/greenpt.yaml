# yaml-language-server: $schema=../provider.schema.json
id: greenpt
type: openai-compat
base_url: https://api.greenpt.ai/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
