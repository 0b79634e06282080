# yaml-language-server: $schema=../provider.schema.json
id: openrouter
name: OpenRouter
type: openrouter
base_url: https://openrouter.ai/api/v1
key:
  env: OPENROUTER_API_KEY
  prefixes: [sk-or-v1-]
  length: 73
model: anthropic/claude-haiku-4.5
probes: [GET /key]
policy:
  verdict: probe
  probe: GET /key
  classifier: classifyAuthGated
note: /credits takes a management key, and gives other keys 403.
