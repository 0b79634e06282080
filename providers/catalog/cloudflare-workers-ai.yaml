# yaml-language-server: $schema=../provider.schema.json
id: cloudflare-workers-ai
name: Cloudflare Workers AI
type: openai-compat
base_url: https://api.cloudflare.com/client/v4/accounts/${CLOUDFLARE_ACCOUNT_ID}/ai/v1
key:
  prefixes: [cfut_, cfat_]
note: GET /models is answered with 405. Older tokens have no prefix.
