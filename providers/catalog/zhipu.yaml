# yaml-language-server: $schema=../provider.schema.json
id: zhipu
name: Zhipu
aliases: [zhipuai]
type: openai-compat
base_url: https://open.bigmodel.cn/api/paas/v4
key:
  env: ZHIPU_CN_API_KEY
  other_envs: [ZHIPU_API_KEY]
model: glm-4.7-flash
siblings: [zai, zai-general, zhipu-coding]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
