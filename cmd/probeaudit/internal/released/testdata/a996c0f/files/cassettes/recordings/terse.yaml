version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${TERSE_URL}"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "${TERSE_URL}/models"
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
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${TERSE_URL}/models"
    headers: {}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["text/plain; charset=utf-8"]}
    body: "Forbidden"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${TERSE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["text/plain; charset=utf-8"]}
    body: "Forbidden"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${TERSE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["text/plain; charset=utf-8"]}
    body: "Forbidden"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${TERSE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 404
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"No such route\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
