# yaml-language-server: $schema=../provider.schema.json
id: synthetic
name: Synthetic
type: openai-compat
base_url: https://api.synthetic.new/openai/v1
key:
  env: SYNTHETIC_API_KEY
model: syn:small:text
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
