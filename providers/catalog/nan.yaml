# yaml-language-server: $schema=../provider.schema.json
id: nan
type: openai-compat
base_url: https://api.nan.builders/v1
key:
  prefixes: [sk-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
