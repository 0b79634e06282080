# yaml-language-server: $schema=../provider.schema.json
id: anthropic
name: Anthropic
type: anthropic
base_url: https://api.anthropic.com/v1
key:
  env: ANTHROPIC_API_KEY
  prefixes: [sk-ant-api03-, sk-ant-usr-]
  length: 108
  other_kinds: [sk-ant-oat, sk-ant-admin]
model: claude-haiku-4-5-20251001
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: A key for several workspaces gets 400 until the header anthropic-workspace-id is sent; pass it with --header.
