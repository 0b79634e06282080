# yaml-language-server: $schema=../provider.schema.json
id: together
name: Together AI
aliases: [togetherai]
type: openai-compat
base_url: https://api.together.xyz/v1
key:
  env: TOGETHER_API_KEY
  prefixes: [tgp_v1_]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
