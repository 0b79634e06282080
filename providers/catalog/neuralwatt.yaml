# yaml-language-server: $schema=../provider.schema.json
id: neuralwatt
name: Neuralwatt
type: openai-compat
base_url: https://api.neuralwatt.com/v1
key:
  env: NEURALWATT_API_KEY
  prefixes: [sk-]
model: glm-5.3-flash
probes: [GET /models, GET /quota]
policy:
  verdict: unsupported
  pinned: Its answers to the chat probe were ambiguous, and their statuses were not published.
