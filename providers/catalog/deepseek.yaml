# yaml-language-server: $schema=../provider.schema.json
id: deepseek
name: DeepSeek
type: openai-compat
base_url: https://api.deepseek.com/v1
key:
  env: DEEPSEEK_API_KEY
  prefixes: [sk-]
  length: 35
model: deepseek-v4-flash
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
