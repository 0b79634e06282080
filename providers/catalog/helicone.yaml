# yaml-language-server: $schema=../provider.schema.json
id: helicone
name: Helicone
type: openai-compat
base_url: https://ai-gateway.helicone.ai/v1
key:
  env: HELICONE_API_KEY
model: claude-3-haiku-20240307
