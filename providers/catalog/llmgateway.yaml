# yaml-language-server: $schema=../provider.schema.json
id: llmgateway
name: LLM Gateway
type: openai-compat
base_url: https://api.llmgateway.io/v1
key:
  env: LLMGATEWAY_API_KEY
model: claude-haiku-4-5
probes: [GET /models, GET /key]
policy:
  verdict: probe
  probe: GET /key
  classifier: classifyAuthGated
