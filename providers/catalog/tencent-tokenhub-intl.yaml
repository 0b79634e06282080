# yaml-language-server: $schema=../provider.schema.json
id: tencent-tokenhub-intl
name: Tencent TokenHub (Singapore)
type: openai-compat
base_url: https://tokenhub-intl.tencentmaas.com/v1
key:
  env: TENCENT_TOKENHUB_API_KEY
siblings: [tencent-tokenhub]
