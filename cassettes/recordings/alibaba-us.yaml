version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://dashscope-us.aliyuncs.com/compatible-mode/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: POST
    url: "https://dashscope-us.aliyuncs.com/compatible-mode/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Simulated: incorrect API key.\",\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    basis: assumed
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: POST
    url: "https://dashscope-us.aliyuncs.com/compatible-mode/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"invalid_api_key\",\"message\":\"Simulated: incorrect API key.\",\"type\":\"invalid_request_error\"}}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    basis: assumed
    source: "maruel/genai"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
