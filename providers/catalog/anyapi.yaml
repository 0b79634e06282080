# yaml-language-server: $schema=../provider.schema.json
id: anyapi
type: openai-compat
base_url: https://api.anyapi.ai/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
