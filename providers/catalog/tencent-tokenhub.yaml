# yaml-language-server: $schema=../provider.schema.json
id: tencent-tokenhub
name: Tencent TokenHub
type: openai-compat
base_url: https://tokenhub.tencentmaas.com/v1
key:
  env: TENCENT_TOKENHUB_API_KEY
model: hy3-preview
siblings: [tencent-tokenhub-intl]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
