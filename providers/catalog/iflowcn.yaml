# yaml-language-server: $schema=../provider.schema.json
id: iflowcn
name: iFlow
type: openai-compat
base_url: https://apis.iflow.cn/v1
key:
  env: IFLOW_API_KEY
model: deepseek-r1
