version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "https://api.z.ai/api/coding/paas/v4"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.z.ai/api/coding/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: a required parameter is missing.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    basis: stated
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
- request:
    method: GET
    url: "https://api.z.ai/api/coding/paas/v4/models"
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
    recorded: 2026-12-25T09:43:24Z
- request:
    method: GET
    url: "https://api.z.ai/api/coding/paas/v4/models"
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
