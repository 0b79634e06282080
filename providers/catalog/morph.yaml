# yaml-language-server: $schema=../provider.schema.json
id: morph
name: Morph
type: openai-compat
base_url: https://api.morphllm.com/v1
key:
  env: MORPH_API_KEY
model: morph-v3-fast
