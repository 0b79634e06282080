# yaml-language-server: $schema=../provider.schema.json
id: bailing
name: Bailing
type: openai-compat
base_url: https://api.tbox.cn/api/llm/v1
key:
  env: BAILING_API_TOKEN
model: Ling-1T
