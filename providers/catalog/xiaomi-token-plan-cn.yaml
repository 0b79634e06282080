# yaml-language-server: $schema=../provider.schema.json
id: xiaomi-token-plan-cn
name: Xiaomi Token Plan (China)
type: openai-compat
base_url: https://token-plan-cn.xiaomimimo.com/v1
key:
  env: XIAOMI_API_KEY
siblings: [xiaomi, xiaomi-token-plan-ams, xiaomi-token-plan-sgp]
