# yaml-language-server: $schema=../provider.schema.json
id: alibaba-coding-plan
name: Alibaba Coding Plan
type: openai-compat
base_url: https://coding-intl.dashscope.aliyuncs.com/v1
key:
  env: ALIBABA_CODING_PLAN_API_KEY
model: MiniMax-M2.5
siblings: [alibaba-singapore, alibaba-us, alibaba-cn, alibaba-coding-plan-cn, alibaba-token-plan, alibaba-token-plan-cn]
