# yaml-language-server: $schema=../provider.schema.json
id: ovhcloud
name: OVHcloud AI Endpoints
type: openai-compat
base_url: https://oai.endpoints.kepler.ai.cloud.ovh.net/v1
key:
  env: OVHCLOUD_API_KEY
model: llama-3.1-8b-instruct
