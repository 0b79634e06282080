version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.z.ai/api/paas/v4"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.z.ai/api/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"sample\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    basis: recorded
    source: "Nerd0008/mukund-chief-control-plane, measured 2026-09-24"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.z.ai/api/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401\",\"message\":\"Simulated: the token is expired or incorrect.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "ramioca/tocker"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.z.ai/api/paas/v4/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401\",\"message\":\"Simulated: the token is expired or incorrect.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "ramioca/tocker"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
