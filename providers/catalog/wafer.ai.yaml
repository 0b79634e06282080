# yaml-language-server: $schema=../provider.schema.json
id: wafer.ai
name: Wafer
type: openai-compat
base_url: https://pass.wafer.ai/v1
key:
  env: WAFER_API_KEY
  prefixes: [wfr_]
model: GLM-5.1
probes: [GET /models, GET /inference/quota]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
