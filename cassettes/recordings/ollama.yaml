version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${OLLAMA_BASE_URL}"
  exchanges: 6
  checklist: 2
interactions:
- request:
    method: GET
    url: "${OLLAMA_BASE_URL}/models"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":null,\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: GET
    url: "${OLLAMA_BASE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":null,\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: GET
    url: "${OLLAMA_BASE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":null,\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${OLLAMA_BASE_URL}/chat/completions"
    headers: {"Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":null,\"message\":\"[] is too short - 'messages'\",\"param\":null,\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: none
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${OLLAMA_BASE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":null,\"message\":\"[] is too short - 'messages'\",\"param\":null,\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${OLLAMA_BASE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":null,\"message\":\"[] is too short - 'messages'\",\"param\":null,\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    origin: live
    recorded: 2026-12-25T02:53:52Z
