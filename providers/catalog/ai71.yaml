# yaml-language-server: $schema=../provider.schema.json
id: ai71
name: AI71
type: openai-compat
base_url: https://api.ai71.ai/v1
key:
  prefixes: [ai71-api-]
