# yaml-language-server: $schema=../provider.schema.json
id: deepinfra
name: Deep Infra
type: openai-compat
base_url: https://api.deepinfra.com/v1/openai
key:
  env: DEEPINFRA_API_KEY
model: deepseek-ai/DeepSeek-V3.2
probes: [GET /models, GET ~/v1/me]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
