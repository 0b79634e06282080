# yaml-language-server: $schema=../provider.schema.json
id: dinference
name: DInference
type: openai-compat
base_url: https://api.dinference.com/v1
key:
  env: DINFERENCE_API_KEY
model: gpt-oss-120b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
