# yaml-language-server: $schema=../provider.schema.json
id: featherless-ai
name: Featherless
type: openai-compat
base_url: https://api.featherless.ai/v1
