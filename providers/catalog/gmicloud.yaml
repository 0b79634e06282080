# yaml-language-server: $schema=../provider.schema.json
id: gmicloud
name: GMI Cloud
type: openai-compat
base_url: https://api.gmi-serving.com/v1
key:
  prefixes: [eyJ]
