# yaml-language-server: $schema=../provider.schema.json
id: sarvam
name: Sarvam AI
type: openai-compat
base_url: https://api.sarvam.ai/v1
key:
  env: SARVAM_API_KEY
model: sarvam-105b
