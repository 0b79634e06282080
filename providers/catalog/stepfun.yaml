# yaml-language-server: $schema=../provider.schema.json
id: stepfun
name: StepFun
type: openai-compat
base_url: https://api.stepfun.com/v1
key:
  env: STEPFUN_API_KEY
model: step-3.5-flash
probes: [GET /models, GET /accounts]
siblings: [stepfun-ai]
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
