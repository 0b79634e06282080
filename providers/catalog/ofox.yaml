# yaml-language-server: $schema=../provider.schema.json
id: ofox
type: openai-compat
base_url: https://api.ofox.ai/v1
probes: [GET /user/balance]
policy:
  verdict: probe
  probe: GET /user/balance
  classifier: classifyAuthGated
