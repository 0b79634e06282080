# yaml-language-server: $schema=../provider.schema.json
id: aiand
name: aiand
type: openai-compat
base_url: https://api.aiand.com/v1
key:
  prefixes: [sk-]
probes: [GET /models, GET ~/billing/balance]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
