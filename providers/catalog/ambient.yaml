# yaml-language-server: $schema=../provider.schema.json
id: ambient
type: openai-compat
base_url: https://api.ambient.xyz/v1
probes: [GET /assistants]
policy:
  verdict: probe
  probe: GET /assistants
  classifier: classifyAuthGated
