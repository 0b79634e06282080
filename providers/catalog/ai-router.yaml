# yaml-language-server: $schema=../provider.schema.json
id: ai-router
type: openai-compat
base_url: https://api.ai-router.dev
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
