# yaml-language-server: $schema=../provider.schema.json
id: routing-run
name: routing.run
type: openai-compat
base_url: https://api.routing.run/v1
key:
  env: ROUTING_RUN_API_KEY
probes: [GET /models, GET /user/requests]
