# yaml-language-server: $schema=../provider.schema.json
id: stepfun-ai
name: StepFun (global)
type: openai-compat
base_url: https://api.stepfun.ai/v1
probes: [GET /models, GET /accounts]
siblings: [stepfun]
