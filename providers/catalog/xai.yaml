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
  classifier: classifyGoogleModels
note: A bad key gets 400. A 403 is a good key without credit.
