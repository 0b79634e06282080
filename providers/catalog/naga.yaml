# yaml-language-server: $schema=../provider.schema.json
id: naga
name: Naga
type: openai-compat
base_url: https://api.naga.ac/v1
probes: [GET /models, GET /account/balance]
