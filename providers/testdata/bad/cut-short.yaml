# acme.yaml:4: is not valid here: did not find expected ',' or ']'; a provider file needs at least id, type and base_url, one on each line; save it as UTF-8, with plain spaces and no tabs
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
probes: [GET /cre