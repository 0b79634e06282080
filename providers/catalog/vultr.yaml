# yaml-language-server: $schema=../provider.schema.json
id: vultr
name: Vultr
type: openai-compat
base_url: https://api.vultrinference.com/v1
