# yaml-language-server: $schema=../provider.schema.json
id: qiniucloud
name: QiniuCloud
aliases: [qiniu-ai]
type: openai-compat
base_url: https://api.qnaigc.com/v1
key:
  env: QINIUCLOUD_API_KEY
  other_envs: [QINIU_API_KEY]
  prefixes: [sk-]
model: glm-4.5
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
