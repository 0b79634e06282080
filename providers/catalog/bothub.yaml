# yaml-language-server: $schema=../provider.schema.json
id: bothub
type: openai-compat
base_url: https://openai.bothub.chat/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
