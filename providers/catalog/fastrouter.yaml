# yaml-language-server: $schema=../provider.schema.json
id: fastrouter
name: FastRouter
type: openai-compat
base_url: https://api.fastrouter.ai/api/v1
key:
  env: FASTROUTER_API_KEY
model: deepseek-ai/deepseek-r1-distill-llama-70b
