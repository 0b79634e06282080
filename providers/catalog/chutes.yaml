# yaml-language-server: $schema=../provider.schema.json
id: chutes
name: Chutes
type: openai-compat
base_url: https://llm.chutes.ai/v1
key:
  env: CHUTES_API_KEY
  prefixes: [cpk_]
model: google/gemma-4-31B-turbo-TEE
policy:
  verdict: unsupported
note: A bad key gets 429, which says nothing about the key.
