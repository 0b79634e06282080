# yaml-language-server: $schema=../provider.schema.json
id: sakana
name: Sakana
type: openai-compat
base_url: https://api.sakana.ai/v1
key:
  env: SAKANA_API_KEY
