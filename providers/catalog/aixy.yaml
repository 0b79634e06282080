# yaml-language-server: $schema=../provider.schema.json
id: aixy
type: openai-compat
base_url: https://api.aixy-gateway.com/v1
key:
  prefixes: [gak_]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
