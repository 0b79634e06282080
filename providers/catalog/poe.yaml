# yaml-language-server: $schema=../provider.schema.json
id: poe
name: Poe
type: openai-compat
base_url: https://api.poe.com/v1
key:
  env: POE_API_KEY
model: anthropic/claude-haiku-3
probes: [GET /models, GET ~/usage/current_balance]
policy:
  verdict: probe
  probe: GET ~/usage/current_balance
  classifier: classifyAuthGated
