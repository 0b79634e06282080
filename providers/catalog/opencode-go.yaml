# yaml-language-server: $schema=../provider.schema.json
id: opencode-go
name: OpenCode Go
type: openai-compat
base_url: https://opencode.ai/zen/go/v1
key:
  env: OPENCODE_API_KEY
model: glm-5.2
policy:
  verdict: probe
  probe: POST /chat/completions +model
  classifier: classifyOpenAIChatMalformed
note: It checks the model before the key, so the plain probe gets 401 even with a good key. A good key also gets 400 without its session header, which probeaudit never sends.
