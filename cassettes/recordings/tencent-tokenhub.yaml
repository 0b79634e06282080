version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://tokenhub.tencentmaas.com/v1"
  exchanges: 3
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://tokenhub.tencentmaas.com/v1/models"
    headers: {}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401001\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: none
    basis: recorded
    source: "Rayyy950/huayi-translator, measured 2026-11-06"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://tokenhub.tencentmaas.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401002\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: recorded
    source: "Rayyy950/huayi-translator, measured 2026-11-06"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
- request:
    method: GET
    url: "https://tokenhub.tencentmaas.com/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"401002\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: recorded
    source: "Rayyy950/huayi-translator, measured 2026-11-06"
    origin: simulated
    recorded: 2026-12-31T23:05:08Z
