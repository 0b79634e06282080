# yaml-language-server: $schema=../provider.schema.json
id: berget
name: Berget.AI
type: openai-compat
base_url: https://api.berget.ai/v1
key:
  env: BERGET_API_KEY
model: mistralai/Mistral-Small-3.2-24B-Instruct-2506
