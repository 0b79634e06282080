# yaml-language-server: $schema=../provider.schema.json
id: open
type: openai-compat
base_url: ${OPEN_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
policy:
  verdict: unsupported
