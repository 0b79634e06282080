# yaml-language-server: $schema=../provider.schema.json
id: regolo-ai
name: Regolo AI
type: openai-compat
base_url: https://api.regolo.ai/v1
key:
  env: REGOLO_API_KEY
model: llama-3.1-8b-instruct
