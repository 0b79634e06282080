# yaml-language-server: $schema=../provider.schema.json
id: perplexity
name: Perplexity
aliases: [perplexity-agent]
type: openai-compat
base_url: https://api.perplexity.ai
key:
  env: PERPLEXITY_API_KEY
  prefixes: [pplx-]
model: sonar
probes: [GET /v1/models]
note: Its model list is /v1/models. Its chat route is being retired, and is said to check the body first.
