# yaml-language-server: $schema=../provider.schema.json
id: nearai
type: openai-compat
base_url: https://cloud-api.near.ai/v1
probes: [GET /attestation/report]
policy:
  verdict: probe
  probe: GET /attestation/report
  classifier: classifyAuthGated
