# yaml-language-server: $schema=../provider.schema.json
id: auriko
type: openai-compat
base_url: https://api.auriko.ai/v1
probes: [GET /me]
policy:
  verdict: probe
  probe: GET /me
  classifier: classifyAuthGated
