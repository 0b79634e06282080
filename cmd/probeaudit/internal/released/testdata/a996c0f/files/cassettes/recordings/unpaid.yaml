version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${UNPAID_URL}"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "${UNPAID_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    left_out: "the words of a good key's answer"
    reading: {signal: no_credit, grounds: "", doubtful: false, rule: "credits-spent"}
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${UNPAID_URL}/models"
    headers: {}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: \"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${UNPAID_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: definitely-not-a-real-key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: GET
    url: "${UNPAID_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: [redacted]\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:32Z
- request:
    method: POST
    url: "${UNPAID_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: definitely-not-a-real-key\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-31T21:32:32Z
