# yaml-language-server: $schema=../provider.schema.json
id: mastra
name: Mastra
type: openai-compat
base_url: https://gateway-api.mastra.ai/v1
key:
  prefixes: [msk_]
