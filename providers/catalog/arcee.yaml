# yaml-language-server: $schema=../provider.schema.json
id: arcee
type: openai-compat
base_url: https://api.arcee.ai/api/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
