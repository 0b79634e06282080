# yaml-language-server: $schema=../provider.schema.json
id: cohere
name: Cohere
type: openai-compat
base_url: https://api.cohere.com/v1
key:
  env: COHERE_API_KEY
  other_envs: [CO_API_KEY]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: This is its native API, which has no /chat/completions.
