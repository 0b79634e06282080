# yaml-language-server: $schema=../provider.schema.json
id: ainetcafe
type: openai-compat
base_url: https://microquickjs.com/v1
key:
  prefixes: [sk-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
