# yaml-language-server: $schema=../provider.schema.json
id: ollama
name: Ollama
type: openai-compat
base_url: ${OLLAMA_BASE_URL}
keyless: true
policy:
  verdict: keyless
note: Recorded from Ollama 0.24.0.
