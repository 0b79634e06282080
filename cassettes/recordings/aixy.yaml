version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.aixy-gateway.com/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.aixy-gateway.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_gateway_api_key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.aixy-gateway.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_gateway_api_key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
