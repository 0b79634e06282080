version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${OFFLINE_URL}"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "${OFFLINE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 502
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${OFFLINE_URL}/models"
    headers: {}
    body: ""
  response:
    code: 502
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${OFFLINE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 502
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${OFFLINE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 502
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${OFFLINE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 502
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
