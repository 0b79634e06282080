# yaml-language-server: $schema=../provider.schema.json
id: lucidquery
name: LucidQuery AI
type: openai-compat
base_url: https://lucidquery.com/api/v1
key:
  env: LUCIDQUERY_API_KEY
model: lucidnova-rf1-100b
