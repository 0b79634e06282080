# yaml-language-server: $schema=../provider.schema.json
id: nova
name: Nova
type: openai-compat
base_url: https://api.nova.amazon.com/v1
key:
  env: NOVA_API_KEY
model: nova-2-lite-v1
