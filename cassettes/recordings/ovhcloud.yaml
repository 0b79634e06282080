version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://oai.endpoints.kepler.ai.cloud.ovh.net/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://oai.endpoints.kepler.ai.cloud.ovh.net/v1/models"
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
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://oai.endpoints.kepler.ai.cloud.ovh.net/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"message\":\"Simulated: authentication failed, so generate a new one.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://oai.endpoints.kepler.ai.cloud.ovh.net/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"message\":\"Simulated: authentication failed, so generate a new one.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
