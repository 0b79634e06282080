# yaml-language-server: $schema=../provider.schema.json
id: copilot
name: GitHub Copilot
aliases: [github-copilot]
type: openai-compat
base_url: https://api.githubcopilot.com
key:
  prefixes: [ghu_, gho_, github_pat_]
model: claude-haiku-4.5
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: A token of the wrong form gets a plain-text 400. So does a personal access token without an integration id, which probeaudit never sends.
