# acme.yaml:5: key must hold `field: value` pairs; indent them on the lines below it
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
key: my-secret
