# yaml-language-server: $schema=../provider.schema.json
id: orcarouter
name: OrcaRouter
type: openai-compat
base_url: https://api.orcarouter.ai/v1
key:
  prefixes: [sk-orca-]
probes: [GET /models, GET /tools/balance]
