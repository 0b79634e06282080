# yaml-language-server: $schema=../provider.schema.json
id: pollinations
name: Pollinations
type: openai-compat
base_url: https://gen.pollinations.ai/v1
probes: [GET /models, GET ~/account/key]
policy:
  verdict: probe
  probe: GET ~/account/key
  classifier: classifyAuthGated
