# yaml-language-server: $schema=../provider.schema.json
id: unpaid
type: openai-compat
base_url: ${UNPAID_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
