# yaml-language-server: $schema=../provider.schema.json
id: drun
name: D.Run (China)
type: openai-compat
base_url: https://chat.d.run/v1
key:
  env: DRUN_API_KEY
model: public/deepseek-v3
