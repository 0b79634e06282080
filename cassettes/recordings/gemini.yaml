version: 1
probeaudit:
  format: 2
  type: google
  base_url: "https://generativelanguage.googleapis.com"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models"
    headers: {"X-Goog-Api-Key": ["REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"models\":[{\"name\":\"sample\"}]}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: good
    basis: recorded
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models"
    headers: {"X-Goog-Api-Key": ["REDACTED-junk"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":400,\"details\":[{\"reason\":\"API_KEY_INVALID\"}],\"message\":\"Simulated: API key not valid.\",\"status\":\"INVALID_ARGUMENT\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: junk
    basis: recorded
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
- request:
    method: GET
    url: "https://generativelanguage.googleapis.com/v1beta/models"
    headers: {"X-Goog-Api-Key": ["REDACTED-decoy"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":400,\"details\":[{\"reason\":\"API_KEY_INVALID\"}],\"message\":\"Simulated: API key not valid.\",\"status\":\"INVALID_ARGUMENT\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /v1beta/models"
    credential: decoy
    basis: recorded
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
