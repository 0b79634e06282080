# yaml-language-server: $schema=../provider.schema.json
id: gmicloud
name: GMI Cloud
type: openai-compat
base_url: https://api.gmi-serving.com/v1
key:
  env: GMICLOUD_API_KEY
  prefixes: [eyJ]
