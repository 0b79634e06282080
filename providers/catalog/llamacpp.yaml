# yaml-language-server: $schema=../provider.schema.json
id: llamacpp
name: llama.cpp
type: openai-compat
base_url: ${LLAMACPP_BASE_URL}
key:
  env: LLAMACPP_API_KEY
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: Recorded from llama.cpp b9222 started with --api-key. /models stays public.
