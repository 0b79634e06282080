version: 1
probeaudit:
  format: 2
  type: anthropic
  base_url: "https://api.minimax.io/anthropic"
  exchanges: 4
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.minimax.io/anthropic/v1/models"
    headers: {"Anthropic-Version": ["2023-06-01"], "X-Api-Key": ["REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"sample\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /v1/models"
    credential: good
    basis: stated
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.minimax.io/anthropic/v1/models"
    headers: {"Anthropic-Version": ["2023-06-01"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated login fail: carry the API secret key in a header.\",\"type\":\"authentication_error\"},\"type\":\"error\"}"
    duration: 0s
  probeaudit:
    probe: "GET /v1/models"
    credential: none
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.minimax.io/anthropic/v1/models"
    headers: {"Anthropic-Version": ["2023-06-01"], "X-Api-Key": ["REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated login fail: carry the API secret key in a header.\",\"type\":\"authentication_error\"},\"type\":\"error\"}"
    duration: 0s
  probeaudit:
    probe: "GET /v1/models"
    credential: junk
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.minimax.io/anthropic/v1/models"
    headers: {"Anthropic-Version": ["2023-06-01"], "X-Api-Key": ["REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated login fail: carry the API secret key in a header.\",\"type\":\"authentication_error\"},\"type\":\"error\"}"
    duration: 0s
  probeaudit:
    probe: "GET /v1/models"
    credential: decoy
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
