# yaml-language-server: $schema=../provider.schema.json
id: merge-gateway
type: openai-compat
base_url: https://api-gateway.merge.dev/v1
key:
  prefixes: [mg_]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
