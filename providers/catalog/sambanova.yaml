# yaml-language-server: $schema=../provider.schema.json
id: sambanova
name: SambaNova
type: openai-compat
base_url: https://api.sambanova.ai/v1
key:
  env: SAMBANOVA_API_KEY
note: /models is public.
