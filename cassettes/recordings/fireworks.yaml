version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.fireworks.ai/inference/v1"
  exchanges: 4
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.fireworks.ai/inference/v1/models"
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
    source: "lm15-dev/lm15-contract"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.fireworks.ai/inference/v1/models"
    headers: {}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"UNAUTHORIZED\",\"message\":\"Simulated: you must provide an API key.\",\"type\":\"error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: stated
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.fireworks.ai/inference/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"UNAUTHORIZED\",\"message\":\"Simulated: the API key is invalid.\",\"type\":\"error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.fireworks.ai/inference/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"UNAUTHORIZED\",\"message\":\"Simulated: the API key is invalid.\",\"type\":\"error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
