# yaml-language-server: $schema=../provider.schema.json
id: openai
name: OpenAI
type: openai
base_url: https://api.openai.com/v1
key:
  env: OPENAI_API_KEY
  prefixes: [sk-proj-, sk-svcacct-, sk-]
  other_kinds: [sk-admin-]
model: gpt-5.6-luna
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
