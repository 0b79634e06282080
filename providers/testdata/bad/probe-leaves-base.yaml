# acme.yaml:5: probe "GET /../admin" needs a path below the base URL, starting with /, or below its host, starting with ~/; write it like `GET /credits`
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
probes: [GET /../admin]
