# acme.yaml:5: type appears twice; keep one
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
type: openai
