# yaml-language-server: $schema=../provider.schema.json
id: ollama
name: Ollama
type: openai-compat
base_url: ${OLLAMA_BASE_URL}
keyless: true
note: Recorded from Ollama 0.24.0.
policy:
  verdict: keyless
