# yaml-language-server: $schema=../provider.schema.json
id: boundless
type: openai-compat
base_url: https://api.inference.boundless.network/v1
probes: [GET /credits]
policy:
  verdict: probe
  probe: GET /credits
  classifier: classifyAuthGated
