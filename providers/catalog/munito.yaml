# yaml-language-server: $schema=../provider.schema.json
id: munito
type: openai-compat
base_url: https://api.munito.ai/inference/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
