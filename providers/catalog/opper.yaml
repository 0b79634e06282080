# yaml-language-server: $schema=../provider.schema.json
id: opper
type: openai-compat
base_url: https://api.opper.ai/v3/compat
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
