# yaml-language-server: $schema=../provider.schema.json
id: nebius
name: Nebius Token Factory
type: openai-compat
base_url: https://api.tokenfactory.nebius.com/v1
key:
  env: NEBIUS_API_KEY
model: nvidia/NVIDIA-Nemotron-3-Nano-30B-A3B
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
