# yaml-language-server: $schema=../provider.schema.json
id: xai
name: xAI
type: openai-compat
base_url: https://api.x.ai/v1
key:
  env: XAI_API_KEY
  prefixes: [xai-]
  length: 84
model: grok-4.5
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: Chat rejects a bad key with 400, and users report the same on /models. If a live run agrees, the classifier changes.
