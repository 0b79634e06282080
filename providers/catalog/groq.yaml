# yaml-language-server: $schema=../provider.schema.json
id: groq
name: Groq
type: openai-compat
base_url: https://api.groq.com/openai/v1
key:
  env: GROQ_API_KEY
  prefixes: [gsk_]
  length: 56
model: openai/gpt-oss-120b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
