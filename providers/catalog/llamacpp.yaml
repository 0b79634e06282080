# yaml-language-server: $schema=../provider.schema.json
id: llamacpp
name: llama.cpp
type: openai-compat
base_url: ${LLAMACPP_BASE_URL}
key:
  env: LLAMACPP_API_KEY
note: Recorded from llama.cpp b9222 started with --api-key. /models stays public.
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
