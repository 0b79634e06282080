# yaml-language-server: $schema=../provider.schema.json
id: zai-general
name: Z.AI (general API)
type: openai-compat
base_url: https://api.z.ai/api/paas/v4
key:
  env: ZAI_API_KEY
  other_envs: [ZHIPU_API_KEY]
model: glm-4.7-flashx
siblings: [zai, zhipu, zhipu-coding]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
