version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.moonshot.ai/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.moonshot.ai/v1/users/me/balance"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /users/me/balance"
    credential: junk
    basis: stated
    source: "Moonshot's documentation"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://api.moonshot.ai/v1/users/me/balance"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /users/me/balance"
    credential: decoy
    basis: stated
    source: "Moonshot's documentation"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
