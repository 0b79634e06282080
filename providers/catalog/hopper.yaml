# yaml-language-server: $schema=../provider.schema.json
id: hopper
type: openai-compat
base_url: https://api.withhopper.com/v1
key:
  prefixes: [sk_hopper_]
probes: [GET /balance]
policy:
  verdict: probe
  probe: GET /balance
  classifier: classifyAuthGated
