# acme.yaml:5: unknown field "base_ulr"; use one of aliases, auth, base_url, format, headers, id, key, keyless, model, name, note, policy, probes, retired, siblings, type
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
base_ulr: x
