version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "https://api.x.ai/v1"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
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
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
- request:
    method: POST
    url: "https://api.x.ai/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    basis: assumed
    origin: simulated
    recorded: 2026-12-25T09:43:25Z
- request:
    method: POST
    url: "https://api.x.ai/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    basis: assumed
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
