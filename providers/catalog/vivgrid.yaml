# yaml-language-server: $schema=../provider.schema.json
id: vivgrid
name: Vivgrid
type: openai-compat
base_url: https://api.vivgrid.com/v1
key:
  env: VIVGRID_API_KEY
model: deepseek-v3.2
