version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://dashscope-intl.aliyuncs.com/compatible-mode/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://dashscope-intl.aliyuncs.com/compatible-mode/v1/models"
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
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://dashscope-intl.aliyuncs.com/compatible-mode/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Simulated: incorrect API key.\",\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://dashscope-intl.aliyuncs.com/compatible-mode/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Simulated: incorrect API key.\",\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "cortexkit/claustrum, measured 2026-11-11"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
