# yaml-language-server: $schema=../provider.schema.json
id: moonshotai-cn
name: Moonshot AI (China)
type: openai-compat
base_url: https://api.moonshot.cn/v1
key:
  env: MOONSHOT_API_KEY
  prefixes: [sk-]
model: kimi-k2.6
probes: [GET /models, GET /users/me/balance]
siblings: [moonshot]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
