# yaml-language-server: $schema=../provider.schema.json
id: ai21
name: AI21
type: openai-compat
base_url: https://api.ai21.com/studio/v1
probes: [GET /models, GET /library/files]
retired: "2026-08-09"
note: Its maker announced the end of this API for that day, and users report 410.
