# yaml-language-server: $schema=../provider.schema.json
id: volcengine
name: Volcengine
type: openai-compat
base_url: https://ark.cn-beijing.volces.com/api/v3
