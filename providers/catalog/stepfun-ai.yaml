# yaml-language-server: $schema=../provider.schema.json
id: stepfun-ai
name: StepFun (global)
type: openai-compat
base_url: https://api.stepfun.ai/v1
key:
  env: STEPFUN_API_KEY
probes: [GET /models, GET /accounts]
siblings: [stepfun]
