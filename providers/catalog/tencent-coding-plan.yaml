# yaml-language-server: $schema=../provider.schema.json
id: tencent-coding-plan
name: Tencent Coding Plan (China)
type: openai-compat
base_url: https://api.lkeap.cloud.tencent.com/coding/v3
key:
  env: TENCENT_CODING_PLAN_API_KEY
model: glm-5
