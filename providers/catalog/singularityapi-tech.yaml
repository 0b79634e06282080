# yaml-language-server: $schema=../provider.schema.json
id: singularityapi-tech
name: Singularity API (.tech)
type: openai-compat
base_url: https://api.singularityapi.tech/v1
key:
  prefixes: [sk-]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
