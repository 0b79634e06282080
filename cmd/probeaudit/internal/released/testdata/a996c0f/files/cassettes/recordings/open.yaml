version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${OPEN_URL}"
  exchanges: 8
  checklist: 2
interactions:
- request:
    method: GET
    url: "${OPEN_URL}/models"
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
    url: "${OPEN_URL}/models"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"acme-small\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${OPEN_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"acme-small\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${OPEN_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"acme-small\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${OPEN_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-good"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: good
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${OPEN_URL}/chat/completions"
    headers: {"Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"'messages' is required\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${OPEN_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"'messages' is required\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${OPEN_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"'messages' is required\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:32Z
