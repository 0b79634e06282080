# yaml-language-server: $schema=../provider.schema.json
id: perplexity
name: Perplexity
type: openai-compat
base_url: https://api.perplexity.ai
key:
  env: PERPLEXITY_API_KEY
model: sonar
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: The known rejection was of an ordinary chat request. That the key is checked before the body is assumed.
