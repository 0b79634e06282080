# yaml-language-server: $schema=../provider.schema.json
id: offline
type: openai-compat
base_url: ${OFFLINE_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
