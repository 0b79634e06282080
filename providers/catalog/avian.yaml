# yaml-language-server: $schema=../provider.schema.json
id: avian
name: Avian
type: openai-compat
base_url: https://api.avian.io/v1
key:
  env: AVIAN_API_KEY
model: deepseek/deepseek-v3.2
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
