# acme.yaml:6: unknown field "key.prefix"; use one of env, length, other_envs, other_kinds, prefixes
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
key:
  prefix: sk-
