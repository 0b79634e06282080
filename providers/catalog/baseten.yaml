# yaml-language-server: $schema=../provider.schema.json
id: baseten
name: Baseten
type: openai-compat
base_url: https://inference.baseten.co/v1
key:
  env: BASETEN_API_KEY
model: openai/gpt-oss-120b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
