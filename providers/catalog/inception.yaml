# yaml-language-server: $schema=../provider.schema.json
id: inception
name: Inception
type: openai-compat
base_url: https://api.inceptionlabs.ai/v1
key:
  env: INCEPTION_API_KEY
model: mercury-2
