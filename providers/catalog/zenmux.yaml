# yaml-language-server: $schema=../provider.schema.json
id: zenmux
name: ZenMux
type: openai-compat
base_url: https://zenmux.ai/api/v1
key:
  env: ZENMUX_API_KEY
model: baidu/ernie-5.0-thinking-preview
policy:
  verdict: unsupported
  pinned: Users report that some good keys get the same 403 as dead ones.
