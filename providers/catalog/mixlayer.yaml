# yaml-language-server: $schema=../provider.schema.json
id: mixlayer
name: Mixlayer
type: openai-compat
base_url: https://mixlayer.ai/v1
key:
  env: MIXLAYER_API_KEY
model: qwen/qwen3.5-9b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
