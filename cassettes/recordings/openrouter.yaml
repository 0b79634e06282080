version: 1
probeaudit:
  format: 2
  type: openrouter
  base_url: "https://openrouter.ai/api/v1"
  exchanges: 10
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/key"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 200
    headers: {"Content-Type": ["application/json"]}
    body: "{\"data\":{}}"
    duration: 0s
  probeaudit:
    probe: "GET /key"
    credential: good
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/key"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /key"
    credential: junk
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/key"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /key"
    credential: decoy
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/credits"
    headers: {"Authorization": ["Bearer REDACTED-good"]}
    body: ""
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"code\":\"insufficient_scope\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /credits"
    credential: good
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/credits"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /credits"
    credential: junk
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/credits"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: invalid API key.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /credits"
    credential: decoy
    basis: stated
    source: "OpenRouterTeam/typescript-sdk"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/models"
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
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:47Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/models"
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
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:47Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/models"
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
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:47Z
- request:
    method: GET
    url: "https://openrouter.ai/api/v1/models"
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
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:47Z
