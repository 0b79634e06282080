# yaml-language-server: $schema=../provider.schema.json
id: vercel
name: Vercel
type: vercel
base_url: https://ai-gateway.vercel.sh/v1
key:
  env: VERCEL_API_KEY
  other_envs: [AI_GATEWAY_API_KEY]
  prefixes: [vck_]
  length: 60
  other_kinds: [eyJ]
model: anthropic/claude-haiku-4.5
probes: [GET /credits]
policy:
  verdict: prefix
note: /models is public. /credits is said to reject bad keys, which a live run will show.
