# yaml-language-server: $schema=../provider.schema.json
id: submodel
name: submodel
type: openai-compat
base_url: https://llm.submodel.ai/v1
key:
  env: SUBMODEL_INSTAGEN_ACCESS_KEY
model: Qwen/Qwen3-235B-A22B-Instruct-2507
