# acme.yaml:5: probe "DELETE /keys" uses DELETE, but only GET and POST are safe to send; write it like `GET /credits`
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
probes: [DELETE /keys]
