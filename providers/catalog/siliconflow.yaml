# yaml-language-server: $schema=../provider.schema.json
id: siliconflow
name: SiliconFlow
type: openai-compat
base_url: https://api.siliconflow.com/v1
key:
  env: SILICONFLOW_API_KEY
  prefixes: [sk-]
model: Qwen/Qwen2.5-7B-Instruct
siblings: [siliconflow-cn]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
