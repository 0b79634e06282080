version: 1
probeaudit:
  format: 2
  type: vercel
  base_url: "https://ai-gateway.vercel.sh/v1"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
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
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:13:13Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: authentication failed, so create an API key.\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:13:13Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: authentication failed, so create an API key.\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:13:13Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/credits"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: authentication failed, so create an API key.\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /credits"
    credential: junk
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:13:13Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/credits"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: authentication failed, so create an API key.\",\"type\":\"authentication_error\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /credits"
    credential: decoy
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:13:13Z
