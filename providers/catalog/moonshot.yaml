# yaml-language-server: $schema=../provider.schema.json
id: moonshot
name: Moonshot
type: openai-compat
base_url: https://api.moonshot.ai/v1
key:
  env: MOONSHOT_API_KEY
  prefixes: [sk-]
model: kimi-k2.7-code
probes: [GET /models, GET /users/me/balance]
siblings: [moonshotai-cn]
policy:
  verdict: probe
  probe: GET /users/me/balance
  classifier: classifyAuthGated
