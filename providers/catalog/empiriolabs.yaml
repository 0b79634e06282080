# yaml-language-server: $schema=../provider.schema.json
id: empiriolabs
type: openai-compat
base_url: https://api.empiriolabs.ai/v1
key:
  prefixes: [sk-empiriolabs-]
probes: ["GET /account/usage?limit=1"]
policy:
  verdict: probe
  probe: GET /account/usage?limit=1
  classifier: classifyAuthGated
