# yaml-language-server: $schema=../provider.schema.json
id: novita-ai
name: NovitaAI
type: openai-compat
base_url: https://api.novita.ai/openai/v1
key:
  env: NOVITA_API_KEY
  prefixes: [sk_]
model: Sao10K/L3-8B-Stheno-v3.2
note: Its balance route refuses some good keys in a wrong key's words, so it is no probe.
