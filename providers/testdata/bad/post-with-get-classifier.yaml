# acme.yaml:8: classifyAuthGated cannot classify a POST probe; a POST takes classifyOpenAIChatMalformed, and a GET one of the others
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyAuthGated
