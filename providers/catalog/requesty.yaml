# yaml-language-server: $schema=../provider.schema.json
id: requesty
name: Requesty
type: openai-compat
base_url: https://router.requesty.ai/v1
key:
  env: REQUESTY_API_KEY
model: google/gemini-2.5-flash
