# yaml-language-server: $schema=../provider.schema.json
id: unorouter
name: UnoRouter
type: openai-compat
base_url: https://api.unorouter.com/v1
probes: [GET /models, GET ~/api/usage/token/]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
