version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "${LLAMACPP_BASE_URL}"
  exchanges: 8
  checklist: 2
interactions:
- request:
    method: GET
    url: "${LLAMACPP_BASE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: good
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: GET
    url: "${LLAMACPP_BASE_URL}/models"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: GET
    url: "${LLAMACPP_BASE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: GET
    url: "${LLAMACPP_BASE_URL}/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${LLAMACPP_BASE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-good"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":400,\"message\":\"model name is missing from the request\",\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: good
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${LLAMACPP_BASE_URL}/chat/completions"
    headers: {"Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":401,\"message\":\"Invalid API Key\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: none
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${LLAMACPP_BASE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":401,\"message\":\"Invalid API Key\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    origin: live
    recorded: 2026-12-25T02:53:52Z
- request:
    method: POST
    url: "${LLAMACPP_BASE_URL}/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":401,\"message\":\"Invalid API Key\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    origin: live
    recorded: 2026-12-25T02:53:52Z
