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
note: A management key passes the check, and cannot run models. /credits takes no other kind.
