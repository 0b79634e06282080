# yaml-language-server: $schema=../provider.schema.json
id: charm-hyper
name: Charm Hyper
aliases: [hyper]
type: openai-compat
base_url: https://hyper.charm.land/v1
key:
  prefixes: [sk-hyper-]
probes: [GET /models, GET /credits]
policy:
  verdict: probe
  probe: GET /credits
  classifier: classifyAuthGated
