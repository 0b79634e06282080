version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.x.ai/v1"
  exchanges: 5
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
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
    basis: recorded
    source: "llmrb/llm.rb"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"code\":\"invalid-argument\",\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    source: "hex/claude-council"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.x.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"code\":\"invalid-argument\",\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    source: "hex/claude-council"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: POST
    url: "https://api.x.ai/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-junk"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"code\":\"invalid-argument\",\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: junk
    basis: assumed
    source: "crmne/ruby_llm"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: POST
    url: "https://api.x.ai/v1/chat/completions"
    headers: {"Authorization": ["Bearer REDACTED-decoy"], "Content-Type": ["application/json"]}
    body: "{\"__crush_probe__\":true}"
  response:
    code: 400
    headers: {"Content-Type": ["application/json"]}
    body: "{\"code\":\"invalid-argument\",\"error\":\"Simulated: incorrect API key.\"}"
    duration: 0s
  probeaudit:
    probe: "POST /chat/completions"
    credential: decoy
    basis: assumed
    source: "crmne/ruby_llm"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
