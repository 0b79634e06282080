# yaml-language-server: $schema=../provider.schema.json
id: frogbot
name: FrogBot
type: openai-compat
base_url: https://app.frogbot.ai/api/v1
key:
  env: FROGBOT_API_KEY
model: gemini-2.5-flash
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
