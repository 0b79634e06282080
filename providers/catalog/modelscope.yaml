# yaml-language-server: $schema=../provider.schema.json
id: modelscope
name: ModelScope
type: openai-compat
base_url: https://api-inference.modelscope.cn/v1
key:
  env: MODELSCOPE_API_KEY
model: Qwen/Qwen3-235B-A22B-Instruct-2507
