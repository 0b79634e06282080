# yaml-language-server: $schema=../provider.schema.json
id: minimax-china
name: MiniMax China
aliases: [minimax-cn, minimax-cn-coding-plan]
type: anthropic
base_url: https://api.minimaxi.com/anthropic
key:
  env: MINIMAX_CN_API_KEY
  other_envs: [MINIMAX_API_KEY]
model: MiniMax-M2.7
siblings: [minimax]
policy:
  verdict: probe
  probe: GET /v1/models
  classifier: classifyAuthGated
