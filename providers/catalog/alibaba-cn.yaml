# yaml-language-server: $schema=../provider.schema.json
id: alibaba-cn
name: Alibaba (China)
type: openai-compat
base_url: https://dashscope.aliyuncs.com/compatible-mode/v1
key:
  env: DASHSCOPE_CN_API_KEY
  other_envs: [DASHSCOPE_API_KEY, QWEN_API_KEY]
  other_kinds: [sk-sp-]
model: deepseek-r1-distill-qwen-7b
siblings: [alibaba-singapore, alibaba-us, alibaba-coding-plan, alibaba-coding-plan-cn, alibaba-token-plan, alibaba-token-plan-cn]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
