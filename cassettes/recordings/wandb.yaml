version: 1
probeaudit:
  format: 2
  type: openai-compat
  base_url: "https://api.inference.wandb.ai/v1"
  exchanges: 2
  checklist: 2
interactions:
- request:
    method: GET
    url: "https://api.inference.wandb.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-junk"]}
    body: ""
  response:
    code: 401
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: junk
    basis: stated
    source: "Weights & Biases' documentation"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
- request:
    method: GET
    url: "https://api.inference.wandb.ai/v1/models"
    headers: {"Authorization": ["Bearer REDACTED-decoy"]}
    body: ""
  response:
    code: 401
    headers: {}
    body: ""
    duration: 0s
  probeaudit:
    probe: "GET /models"
    credential: decoy
    basis: stated
    source: "Weights & Biases' documentation"
    origin: simulated
    recorded: 2026-12-31T05:12:23Z
