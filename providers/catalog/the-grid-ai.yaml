# yaml-language-server: $schema=../provider.schema.json
id: the-grid-ai
name: The Grid AI
type: openai-compat
base_url: https://api.thegrid.ai/v1
key:
  env: THEGRIDAI_API_KEY
model: text-max
