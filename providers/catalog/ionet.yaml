# yaml-language-server: $schema=../provider.schema.json
id: ionet
name: io.net
aliases: [io-net]
type: openai-compat
base_url: https://api.intelligence.io.solutions/api/v1
key:
  env: IONET_API_KEY
  other_envs: [IOINTELLIGENCE_API_KEY]
model: zai-org/GLM-4.7-Flash
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: Its model list serves a caller with no key and refuses a wrong one, with a status that is not published.
