# yaml-language-server: $schema=../provider.schema.json
id: public
type: openai-compat
base_url: ${PUBLIC_URL}
key:
  env: GOOD_KEY
  prefixes: [sk-]
  length: 47
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
