version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "https://open.bigmodel.cn/api/paas/v4"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://open.bigmodel.cn/api/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    origin: simulated
    recorded: 2026-12-25T09:43:25Z
- request:
    method: GET
    url: "https://open.bigmodel.cn/api/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    origin: simulated
    recorded: 2026-12-25T09:43:25Z
