# yaml-language-server: $schema=../provider.schema.json
id: vercel
name: Vercel
aliases: [vercel-ai-gateway]
type: vercel
base_url: https://ai-gateway.vercel.sh/v1
key:
  env: AI_GATEWAY_API_KEY
  other_envs: [VERCEL_API_KEY]
  prefixes: [vck_]
  length: 60
  other_kinds: [eyJ, vcp_, vca_]
model: anthropic/claude-haiku-4.5
probes: [GET /models, GET /credits]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: /models serves a caller with no key, and rejects a wrong one.
