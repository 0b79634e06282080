# yaml-language-server: $schema=../provider.schema.json
id: nano-gpt
name: NanoGPT
type: openai-compat
base_url: https://nano-gpt.com/api/v1
key:
  env: NANO_GPT_API_KEY
model: Baichuan4-Air
probes: [GET /models, GET ~/api/subscription/v1/usage]
