# yaml-language-server: $schema=../provider.schema.json
id: abacus
name: Abacus
type: openai-compat
base_url: https://routellm.abacus.ai/v1
key:
  env: ABACUS_API_KEY
model: Qwen/Qwen3-32B
