# yaml-language-server: $schema=../provider.schema.json
id: alibaba-coding-plan-cn
name: Alibaba Coding Plan (China)
type: openai-compat
base_url: https://coding.dashscope.aliyuncs.com/v1
key:
  env: ALIBABA_CODING_PLAN_API_KEY
model: MiniMax-M2.5
siblings: [alibaba-singapore, alibaba-us, alibaba-cn, alibaba-coding-plan, alibaba-token-plan, alibaba-token-plan-cn]
