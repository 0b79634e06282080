# acme.yaml:2: base_url is missing; write it like `base_url: https://api.example.com/v1`
id: acme
type: openai
