# yaml-language-server: $schema=../provider.schema.json
id: kimi-coding
name: Kimi Coding
aliases: [kimi, kimi-for-coding]
type: anthropic
base_url: https://api.kimi.com/coding
key:
  env: KIMI_CODING_API_KEY
  other_envs: [KIMI_API_KEY]
model: kimi-for-coding
siblings: [moonshot]
policy:
  verdict: probe
  probe: GET /v1/models
  classifier: classifyAuthGated
