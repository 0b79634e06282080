# yaml-language-server: $schema=../provider.schema.json
id: apertis
name: Apertis
type: openai-compat
base_url: https://api.apertis.ai/v1
probes: [GET /models, GET /dashboard/billing/credits]
