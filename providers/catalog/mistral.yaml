# yaml-language-server: $schema=../provider.schema.json
id: mistral
name: Mistral
type: openai-compat
base_url: https://api.mistral.ai/v1
key:
  env: MISTRAL_API_KEY
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
