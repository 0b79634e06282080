version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.aimlapi.com/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.aimlapi.com/v2/billing"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"name\":\"UnauthorizedException\"}}"
    duration: 0s
  probeaudit:
    probe: "GET ~/v2/billing"
    credential: junk
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.aimlapi.com/v2/billing"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"name\":\"UnauthorizedException\"}}"
    duration: 0s
  probeaudit:
    probe: "GET ~/v2/billing"
    credential: decoy
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
