version: 1
probeaudit:
  format: 1
  type: openai-compat
  base_url: "https://inference.baseten.co/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: POST
    url: "https://inference.baseten.co/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: check the API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    basis: assumed
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
- request:
    method: POST
    url: "https://inference.baseten.co/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 403
    headers: {"Content-Type": ["application/json"]}
    body: "{\"error\":\"Simulated: check the API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    basis: assumed
    origin: simulated
    recorded: 2026-12-25T09:43:24Z
