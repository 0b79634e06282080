# yaml-language-server: $schema=../provider.schema.json
id: zhipu-coding
name: Zhipu Coding
aliases: [zhipuai-coding-plan]
type: openai-compat
base_url: https://open.bigmodel.cn/api/coding/paas/v4
key:
  env: ZHIPU_CN_API_KEY
  other_envs: [ZHIPU_API_KEY]
model: glm-5-turbo
siblings: [zai, zai-general, zhipu]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
