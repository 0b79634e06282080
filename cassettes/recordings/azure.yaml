version: 1
probeaudit:
  format: 2
  type: azure
  base_url: "${AZURE_OPENAI_API_ENDPOINT}"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "${AZURE_OPENAI_API_ENDPOINT}/openai/v1/models"
    headers: {"Api-Key": ["REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":[{\"id\":\"sample\",\"object\":\"model\"}],\"object\":\"list\"}"
    duration: 0s
  probeaudit:
    probe: "GET /openai/v1/models"
    credential: good
    basis: recorded
    source: "lm15-dev/lm15-contract"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
- request:
    method: GET
    url: "${AZURE_OPENAI_API_ENDPOINT}/openai/v1/models"
    headers: {"Api-Key": ["REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401\",\"message\":\"Simulated: an invalid subscription key, or the wrong endpoint.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /openai/v1/models"
    credential: junk
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T23:05:07Z
- request:
    method: GET
    url: "${AZURE_OPENAI_API_ENDPOINT}/openai/v1/models"
    headers: {"Api-Key": ["REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401\",\"message\":\"Simulated: an invalid subscription key, or the wrong endpoint.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /openai/v1/models"
    credential: decoy
    basis: recorded
    source: "logicplanes/kaeso"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
