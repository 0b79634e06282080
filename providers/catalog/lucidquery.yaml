# yaml-language-server: $schema=../provider.schema.json
id: lucidquery
name: LucidQuery AI
type: openai-compat
base_url: https://api.lucidquery.com/v1
key:
  env: LUCIDQUERY_API_KEY
model: lucidnova-rf1-100b
