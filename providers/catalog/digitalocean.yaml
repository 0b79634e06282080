# yaml-language-server: $schema=../provider.schema.json
id: digitalocean
name: DigitalOcean
type: openai-compat
base_url: https://inference.do-ai.run/v1
model: alibaba-qwen3-32b
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
