version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.stepfun.com/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.stepfun.com/v1/models"
    headers: {}
    body: ""
  response:
    code: 401
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: recorded
    source: "w95/models"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.stepfun.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"type\":\"invalid_api_key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "Nerd0008/mukund-chief-control-plane, measured 2026-09-24"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.stepfun.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"type\":\"invalid_api_key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "Nerd0008/mukund-chief-control-plane, measured 2026-09-24"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
