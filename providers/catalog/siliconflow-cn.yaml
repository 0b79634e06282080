# yaml-language-server: $schema=../provider.schema.json
id: siliconflow-cn
name: SiliconFlow (China)
type: openai-compat
base_url: https://api.siliconflow.cn/v1
key:
  env: SILICONFLOW_CN_API_KEY
  prefixes: [sk-]
model: Pro/deepseek-ai/DeepSeek-V3.2
siblings: [siliconflow]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
