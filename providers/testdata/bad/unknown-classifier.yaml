# acme.yaml:8: unknown classifier "classifyHope"; use one of classifyAuthGated, classifyGoogleModels, classifyOpenAIChatMalformed, classifyZAIModels
id: acme
type: openai-compat
base_url: https://api.acme.example/v1
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyHope
