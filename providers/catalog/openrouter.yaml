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
policy:
  verdict: probe
  probe: GET /credits
  classifier: classifyAuthGated
note: Its SDK says that /credits needs a management key, so an ordinary key may be unverified there; /key serves all. Recording with a good key settles which to use.
