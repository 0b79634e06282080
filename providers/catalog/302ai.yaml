# yaml-language-server: $schema=../provider.schema.json
id: 302ai
name: 302.AI
type: openai-compat
base_url: https://api.302.ai/v1
model: MiniMax-M1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
