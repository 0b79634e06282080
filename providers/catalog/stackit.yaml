# yaml-language-server: $schema=../provider.schema.json
id: stackit
name: STACKIT
type: openai-compat
base_url: https://api.openai-compat.model-serving.eu01.onstackit.cloud/v1
key:
  env: STACKIT_API_KEY
model: neuralmagic/Meta-Llama-3.1-8B-Instruct-FP8
