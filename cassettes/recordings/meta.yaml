version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.meta.ai/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.meta.ai/v1/models"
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
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.meta.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Unauthorized\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-10"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.meta.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Unauthorized\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-10"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
