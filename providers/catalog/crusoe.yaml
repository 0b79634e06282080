# yaml-language-server: $schema=../provider.schema.json
id: crusoe
type: openai-compat
base_url: https://api.inference.crusoecloud.com/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
