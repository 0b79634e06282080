# yaml-language-server: $schema=../provider.schema.json
id: crossmodel
type: openai-compat
base_url: https://api.crossmodel.ai/v1
key:
  prefixes: [cm-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
