# yaml-language-server: $schema=../provider.schema.json
id: blueclaw
type: openai-compat
base_url: https://openai.blueclaw.network/v1
key:
  prefixes: [bc_]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
