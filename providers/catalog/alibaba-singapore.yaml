# yaml-language-server: $schema=../provider.schema.json
id: alibaba-singapore
name: Alibaba (Singapore)
type: openai-compat
base_url: https://dashscope-intl.aliyuncs.com/compatible-mode/v1
key:
  env: ALIBABA_SINGAPORE_API_KEY
  other_envs: [DASHSCOPE_API_KEY]
model: qwen3.6-flash
siblings: [alibaba-us, alibaba-cn]
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: The known rejection was of an ordinary chat request. That the key is checked before the body is assumed.
