# yaml-language-server: $schema=../provider.schema.json
id: terse
type: openai-compat
base_url: ${TERSE_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
  refusal: 403
