# yaml-language-server: $schema=../provider.schema.json
id: alibaba-token-plan-cn
type: openai-compat
base_url: https://token-plan.cn-beijing.maas.aliyuncs.com/compatible-mode/v1
siblings: [alibaba-singapore, alibaba-us, alibaba-cn, alibaba-coding-plan, alibaba-coding-plan-cn, alibaba-token-plan]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
