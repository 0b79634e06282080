# yaml-language-server: $schema=../provider.schema.json
id: fireworks
name: Fireworks
aliases: [fireworks-ai, firepass]
type: openai-compat
base_url: https://api.fireworks.ai/inference/v1
key:
  env: FIREWORKS_API_KEY
  prefixes: [fw_, fpk_]
  length: 27
  other_kinds: [fpk_]
model: accounts/fireworks/models/deepseek-v4-flash-0731
probes: [GET /models, GET ~/verifyApiKey]
note: /models is said to give some good keys 500, and fpk_ keys 403.
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
