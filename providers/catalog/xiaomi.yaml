# yaml-language-server: $schema=../provider.schema.json
id: xiaomi
name: Xiaomi
type: openai-compat
base_url: https://api.xiaomimimo.com/v1
key:
  env: XIAOMI_API_KEY
  other_kinds: [tp-]
siblings: [xiaomi-token-plan-ams, xiaomi-token-plan-cn, xiaomi-token-plan-sgp]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: A Token Plan key gets 401 here, even if it is good.
