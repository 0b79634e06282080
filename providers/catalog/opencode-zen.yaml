# yaml-language-server: $schema=../provider.schema.json
id: opencode-zen
name: OpenCode Zen
aliases: [opencode]
type: openai-compat
base_url: https://opencode.ai/zen/v1
key:
  env: OPENCODE_API_KEY
model: glm-5.1
policy:
  verdict: probe
  probe: POST /chat/completions +model
  classifier: classifyOpenAIChatMalformed
note: It checks the model before the key, so the plain probe gets 401 even with a good key. Its free models refuse outside clients, so the model must be a paid one.
