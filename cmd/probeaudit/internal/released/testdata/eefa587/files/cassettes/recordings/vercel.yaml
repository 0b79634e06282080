version: 1
probeaudit:
  format: 1
  type: vercel
  base_url: "https://ai-gateway.vercel.sh/v1"
  exchanges: 4
interactions:
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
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
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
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
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"simulated-model\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
- request:
    method: GET
    url: "https://ai-gateway.vercel.sh/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"simulated-model\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    origin: simulated
    recorded: 2026-12-25T02:46:14Z
