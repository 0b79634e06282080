# yaml-language-server: $schema=../provider.schema.json
id: venice
name: Venice AI
type: openai-compat
base_url: https://api.venice.ai/api/v1
key:
  env: VENICE_API_KEY
model: deepseek-v4-flash-0731
probes: [GET /api_keys/rate_limits]
policy:
  verdict: probe
  probe: GET /api_keys/rate_limits
  classifier: classifyAuthGated
