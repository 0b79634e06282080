# yaml-language-server: $schema=../provider.schema.json
id: clinepass
name: ClinePass
type: openai-compat
base_url: https://api.cline.bot/api/v1
key:
  prefixes: [sk_]
probes: [GET /models, GET /users/me]
