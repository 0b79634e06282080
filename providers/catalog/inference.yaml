# yaml-language-server: $schema=../provider.schema.json
id: inference
name: Inference
type: openai-compat
base_url: https://api.inference.net/v1
key:
  env: INFERENCE_API_KEY
model: meta/llama-3.2-1b-instruct
