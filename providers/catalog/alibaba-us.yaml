# yaml-language-server: $schema=../provider.schema.json
id: alibaba-us
name: Alibaba (US)
type: openai-compat
base_url: https://dashscope-us.aliyuncs.com/compatible-mode/v1
key:
  env: ALIBABA_US_API_KEY
  other_envs: [DASHSCOPE_API_KEY]
  other_kinds: [sk-sp-]
model: deepseek-v4-flash-us
siblings: [alibaba-singapore, alibaba-cn, alibaba-coding-plan, alibaba-coding-plan-cn, alibaba-token-plan, alibaba-token-plan-cn]
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: The known rejection was of an ordinary chat request. That the key is checked before the body is assumed.
