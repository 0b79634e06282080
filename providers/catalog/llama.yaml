# yaml-language-server: $schema=../provider.schema.json
id: llama
name: Llama
type: openai-compat
base_url: https://api.llama.com/compat/v1
key:
  env: LLAMA_API_KEY
model: cerebras-llama-4-maverick-17b-128e-instruct
retired: "2026-07-06"
note: The day is reported in langchain-ai/langchain-meta.
