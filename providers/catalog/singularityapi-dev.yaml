# yaml-language-server: $schema=../provider.schema.json
id: singularityapi-dev
name: Singularity API (.dev)
type: openai-compat
base_url: https://api.singularityapi.dev/v1
key:
  prefixes: [sk-sapi-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
