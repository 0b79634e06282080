version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.unorouter.com/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.unorouter.com/v1/models"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"simulated-model\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.unorouter.com/v1/models"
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
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.unorouter.com/v1/models"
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
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
