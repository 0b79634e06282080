version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.scaleway.ai/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.scaleway.ai/v1/models"
    headers: {}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: missing API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: stated
    source: "Scaleway's documentation"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.scaleway.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: check the API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    source: "Scaleway's documentation"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.scaleway.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: check the API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    source: "Scaleway's documentation"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
