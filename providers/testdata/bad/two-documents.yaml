# acme.yaml:5: holds a second YAML document; keep one in each file
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
---
id: other
