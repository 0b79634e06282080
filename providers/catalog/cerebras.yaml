# yaml-language-server: $schema=../provider.schema.json
id: cerebras
name: Cerebras
type: openai-compat
base_url: https://api.cerebras.ai/v1
key:
  env: CEREBRAS_API_KEY
  prefixes: [csk-]
  length: 52
model: qwen-3.8-27b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
