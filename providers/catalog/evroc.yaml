# yaml-language-server: $schema=../provider.schema.json
id: evroc
name: evroc
type: openai-compat
base_url: https://models.think.evroc.com/v1
key:
  env: EVROC_API_KEY
model: mistralai/Voxtral-Small-24B-2507
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
