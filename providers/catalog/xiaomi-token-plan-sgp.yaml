# yaml-language-server: $schema=../provider.schema.json
id: xiaomi-token-plan-sgp
name: Xiaomi Token Plan (Singapore)
type: openai-compat
base_url: https://token-plan-sgp.xiaomimimo.com/v1
key:
  env: XIAOMI_API_KEY
siblings: [xiaomi, xiaomi-token-plan-ams, xiaomi-token-plan-cn]
