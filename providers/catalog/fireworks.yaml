# yaml-language-server: $schema=../provider.schema.json
id: fireworks
name: Fireworks
type: openai-compat
base_url: https://api.fireworks.ai/inference/v1
key:
  env: FIREWORKS_API_KEY
  prefixes: [fw_]
  length: 27
model: accounts/fireworks/models/deepseek-v4-flash-0731
