# yaml-language-server: $schema=../provider.schema.json
id: alibaba-singapore
name: Alibaba (Singapore)
aliases: [alibaba, qwen]
type: openai-compat
base_url: https://dashscope-intl.aliyuncs.com/compatible-mode/v1
key:
  env: ALIBABA_SINGAPORE_API_KEY
  other_envs: [DASHSCOPE_API_KEY, QWEN_API_KEY]
  other_kinds: [sk-sp-]
model: qwen3.6-flash
siblings: [alibaba-us, alibaba-cn, alibaba-coding-plan, alibaba-coding-plan-cn, alibaba-token-plan, alibaba-token-plan-cn]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
