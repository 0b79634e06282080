# yaml-language-server: $schema=../provider.schema.json
id: moark
name: Moark
type: openai-compat
base_url: https://api.moark.com/v1
key:
  env: MOARK_API_KEY
model: MiniMax-M2.1
