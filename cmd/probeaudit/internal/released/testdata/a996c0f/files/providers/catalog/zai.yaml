# yaml-language-server: $schema=../provider.schema.json
id: zai
name: Z.AI
aliases: [zai-coding-plan]
type: openai-compat
base_url: https://api.z.ai/api/coding/paas/v4
key:
  env: ZAI_API_KEY
model: glm-5-turbo
siblings: [zai-general, zhipu, zhipu-coding]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyZAIModels
note: One source says that good keys get assorted statuses. No other supports that, and a good key got 200 on the general base URL.
