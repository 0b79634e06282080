# yaml-language-server: $schema=../provider.schema.json
id: upstage
name: Upstage
type: openai-compat
base_url: https://api.upstage.ai/v1
key:
  env: UPSTAGE_API_KEY
model: solar-mini
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
