# yaml-language-server: $schema=../provider.schema.json
id: jiekou
name: Jiekou.AI
type: openai-compat
base_url: https://api.jiekou.ai/openai
key:
  env: JIEKOU_API_KEY
model: deepseek/deepseek-v3.1
