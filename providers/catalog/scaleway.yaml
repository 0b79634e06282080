# yaml-language-server: $schema=../provider.schema.json
id: scaleway
name: Scaleway
type: openai-compat
base_url: https://api.scaleway.ai/v1
key:
  env: SCW_SECRET_KEY
  other_envs: [SCALEWAY_API_KEY]
model: gemma-4-26b-a4b-it
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
