# yaml-language-server: $schema=../provider.schema.json
id: aimlapi
type: openai-compat
base_url: https://api.aimlapi.com/v1
probes: [GET ~/v2/billing]
policy:
  verdict: probe
  probe: GET ~/v2/billing
  classifier: classifyAuthGated
