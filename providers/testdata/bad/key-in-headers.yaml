# acme.yaml:6: header authorization carries the key under test; remove it, and name the key's variable in key.env
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
headers:
  authorization: Bearer my-secret
