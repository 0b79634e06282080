# yaml-language-server: $schema=../provider.schema.json
id: munito-eu
type: openai-compat
base_url: https://api.eu.munito.ai/inference/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
