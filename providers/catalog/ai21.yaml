# yaml-language-server: $schema=../provider.schema.json
id: ai21
name: AI21
type: openai-compat
base_url: https://api.ai21.com/studio/v1
probes: [GET /models, GET /library/files]
policy:
  verdict: probe
  probe: GET /library/files
  classifier: classifyAuthGated
