# yaml-language-server: $schema=../provider.schema.json
id: copilot
name: GitHub Copilot
type: openai-compat
base_url: https://api.githubcopilot.com
model: claude-haiku-4.5
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: A token of the wrong form is said to get 400, not 401.
