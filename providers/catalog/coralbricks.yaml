# yaml-language-server: $schema=../provider.schema.json
id: coralbricks
type: openai-compat
base_url: https://inference.coralbricks.ai/v1
key:
  prefixes: [cb_]
probes: [GET /quota]
policy:
  verdict: probe
  probe: GET /quota
  classifier: classifyAuthGated
