# yaml-language-server: $schema=../provider.schema.json
id: friendli
name: Friendli
type: openai-compat
base_url: https://api.friendli.ai/serverless/v1
key:
  env: FRIENDLI_TOKEN
  prefixes: [flp_]
probes: [GET /models, GET ~/dedicated/beta/endpoint]
