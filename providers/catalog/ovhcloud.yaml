# yaml-language-server: $schema=../provider.schema.json
id: ovhcloud
name: OVHcloud AI Endpoints
type: openai-compat
base_url: https://oai.endpoints.kepler.ai.cloud.ovh.net/v1
key:
  env: OVHCLOUD_API_KEY
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
