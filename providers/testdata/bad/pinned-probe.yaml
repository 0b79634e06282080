# acme.yaml:7: only verdict unsupported can be pinned, since any other could pass a bad key; remove pinned, or change the verdict
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
policy:
  verdict: probe
  pinned: trust me
