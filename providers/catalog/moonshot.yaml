# yaml-language-server: $schema=../provider.schema.json
id: moonshot
name: Moonshot
aliases: [moonshotai]
type: openai-compat
base_url: https://api.moonshot.ai/v1
key:
  env: MOONSHOT_API_KEY
  prefixes: [sk-]
model: kimi-k2.7-code
siblings: [moonshotai-cn, kimi-coding]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
