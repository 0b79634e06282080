# yaml-language-server: $schema=../provider.schema.json
id: impossibl
type: openai-compat
base_url: https://api.impossibl.com/v1
probes: ["GET /requests?limit=1"]
policy:
  verdict: probe
  probe: GET /requests?limit=1
  classifier: classifyAuthGated
