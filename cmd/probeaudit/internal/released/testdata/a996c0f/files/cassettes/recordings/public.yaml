version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "${PUBLIC_URL}"
  exchanges: 8
  checklist: 2
remembered:
- request:
    method: GET
    url: "${PUBLIC_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    origin: live
    recorded: 2026-12-31T21:32:33Z
    junk: {code: 401, signal: "key_rejected", grounds: "stated", doubtful: false}
interactions:
- request:
    method: GET
    url: "${PUBLIC_URL}/models"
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
    recorded: 2026-12-31T21:32:34Z
- request:
    method: GET
    url: "${PUBLIC_URL}/models"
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
    recorded: 2026-12-31T21:32:35Z
- request:
    method: GET
    url: "${PUBLIC_URL}/models"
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
    recorded: 2026-12-31T21:32:35Z
- request:
    method: GET
    url: "${PUBLIC_URL}/models"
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
    recorded: 2026-12-31T21:32:35Z
- request:
    method: POST
    url: "${PUBLIC_URL}/chat/completions"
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
    recorded: 2026-12-31T21:32:36Z
- request:
    method: POST
    url: "${PUBLIC_URL}/chat/completions"
    headers: {"Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: \"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: none
    origin: live
    recorded: 2026-12-31T21:32:36Z
- request:
    method: POST
    url: "${PUBLIC_URL}/chat/completions"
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
    recorded: 2026-12-31T21:32:35Z
- request:
    method: POST
    url: "${PUBLIC_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Incorrect API key: [redacted]\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    origin: live
    recorded: 2026-12-31T21:32:36Z
