# yaml-language-server: $schema=../provider.schema.json
id: anthropic
name: Anthropic
type: anthropic
base_url: https://api.anthropic.com/v1
key:
  env: ANTHROPIC_API_KEY
  prefixes: [sk-ant-api03-]
  length: 108
model: claude-haiku-4-5-20251001
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
