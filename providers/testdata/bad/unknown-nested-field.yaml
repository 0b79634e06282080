# acme.yaml:6: unknown field "key.prefix"; use one of env, length, prefixes
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
key:
  prefix: sk-
