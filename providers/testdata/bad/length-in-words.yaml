# acme.yaml:5: key.length has the wrong kind of value; write a whole number
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
key: {length: forty}
