# yaml-language-server: $schema=../provider.schema.json
id: xiaomi-token-plan-ams
name: Xiaomi Token Plan (Europe)
type: openai-compat
base_url: https://token-plan-ams.xiaomimimo.com/v1
key:
  env: XIAOMI_API_KEY
siblings: [xiaomi, xiaomi-token-plan-cn, xiaomi-token-plan-sgp]
