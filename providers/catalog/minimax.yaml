# yaml-language-server: $schema=../provider.schema.json
id: minimax
name: MiniMax
aliases: [minimax-coding-plan]
type: anthropic
base_url: https://api.minimax.io/anthropic
key:
  env: MINIMAX_API_KEY
  prefixes: [sk-api-]
model: MiniMax-M2.7
siblings: [minimax-china]
policy:
  verdict: probe
  probe: GET /v1/models
  classifier: classifyAuthGated
