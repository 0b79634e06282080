# yaml-language-server: $schema=../provider.schema.json
id: gated
type: openai-compat
base_url: ${GATED_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
