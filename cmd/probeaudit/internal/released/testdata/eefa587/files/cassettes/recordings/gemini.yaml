version: 1
probeaudit:
  format: 1
  type: google
  base_url: "https://generativelanguage.googleapis.com"
  exchanges: 3
interactions:
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models?key=REDACTED-good"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"models\":[{\"name\":\"sample\"}]}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: good
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models?key=REDACTED-junk"
    headers: {}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":400,\"details\":[{\"reason\":\"API_KEY_INVALID\"}],\"message\":\"Simulated: API key not valid.\",\"status\":\"INVALID_ARGUMENT\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: junk
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models?key=REDACTED-decoy"
    headers: {}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":400,\"details\":[{\"reason\":\"API_KEY_INVALID\"}],\"message\":\"Simulated: API key not valid.\",\"status\":\"INVALID_ARGUMENT\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: decoy
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
