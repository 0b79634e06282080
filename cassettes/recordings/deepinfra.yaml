version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.deepinfra.com/v1/openai"
  exchanges: 4
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.deepinfra.com/v1/openai/models"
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
    url: "https://api.deepinfra.com/v1/openai/models"
    headers: {}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"simulated-model\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: recorded
    source: "ramioca/tocker"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.deepinfra.com/v1/openai/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"detail\":\"Simulated: this user is not authorized to access the resource.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "ramioca/tocker"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://api.deepinfra.com/v1/openai/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"detail\":\"Simulated: this user is not authorized to access the resource.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "ramioca/tocker"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
