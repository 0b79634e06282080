# yaml-language-server: $schema=../provider.schema.json
id: ollama-cloud
name: Ollama Cloud
type: openai-compat
base_url: https://ollama.com/v1
key:
  env: OLLAMA_API_KEY
probes: [GET /models, GET ~/api/usage]
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
