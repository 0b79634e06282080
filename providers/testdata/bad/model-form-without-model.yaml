# acme.yaml:5: probe "POST /embeddings +model" needs a model; add `model:` with a real model's id
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
probes: [POST /embeddings +model]
