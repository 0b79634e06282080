version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://gen.pollinations.ai/v1"
  exchanges: 6
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://gen.pollinations.ai/v1/models"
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
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://gen.pollinations.ai/v1/models"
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
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://gen.pollinations.ai/v1/models"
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
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://gen.pollinations.ai/v1/models"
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
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://gen.pollinations.ai/account/key"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET ~/account/key"
    credential: junk
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://gen.pollinations.ai/account/key"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET ~/account/key"
    credential: decoy
    basis: stated
    source: "tashfeenahmed/freellmapi"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
