# yaml-language-server: $schema=../provider.schema.json
id: meta
name: Meta
type: openai-compat
base_url: https://api.meta.ai/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
