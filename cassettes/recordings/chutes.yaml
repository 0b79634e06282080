version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://llm.chutes.ai/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://llm.chutes.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 429
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: too many requests.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: assumed
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:46Z
- request:
    method: GET
    url: "https://llm.chutes.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 429
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":{\"message\":\"Simulated: too many requests.\"}}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: assumed
    source: "charmbracelet/crush"
    origin: simulated
    recorded: 2026-12-28T08:48:47Z
