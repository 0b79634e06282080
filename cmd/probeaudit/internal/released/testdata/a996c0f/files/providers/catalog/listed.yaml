# yaml-language-server: $schema=../provider.schema.json
id: listed
type: openai
base_url: https://listed.example/v1
