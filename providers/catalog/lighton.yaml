# yaml-language-server: $schema=../provider.schema.json
id: lighton
name: LightOn
type: openai-compat
base_url: https://paradigm.lighton.ai/api/v2
