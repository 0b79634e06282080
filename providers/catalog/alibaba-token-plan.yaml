# yaml-language-server: $schema=../provider.schema.json
id: alibaba-token-plan
type: openai-compat
base_url: https://token-plan.ap-southeast-1.maas.aliyuncs.com/compatible-mode/v1
siblings: [alibaba-singapore, alibaba-us, alibaba-cn, alibaba-coding-plan, alibaba-coding-plan-cn, alibaba-token-plan-cn]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
