# yaml-language-server: $schema=../provider.schema.json
id: amd
type: openai-compat
base_url: https://developer.amd.com.cn/radeon/api/v1
key:
  prefixes: [rc-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
