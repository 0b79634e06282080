# yaml-language-server: $schema=../provider.schema.json
id: atlascloud
name: Atlas Cloud
type: openai-compat
base_url: https://api.atlascloud.ai/v1
key:
  env: ATLASCLOUD_API_KEY
model: deepseek-ai/deepseek-v4-flash
probes: [GET /models, GET ~/public/v1/balance]
