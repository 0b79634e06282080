# yaml-language-server: $schema=../provider.schema.json
id: orcarouter
name: OrcaRouter
type: openai-compat
base_url: https://api.orcarouter.ai/v1
key:
  env: ORCAROUTER_API_KEY
  prefixes: [sk-orca-]
probes: [GET /models, GET /tools/balance]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
