# yaml-language-server: $schema=../provider.schema.json
id: gemini
name: Google Gemini
aliases: [google, googleai]
type: google
base_url: https://generativelanguage.googleapis.com
auth: {header: x-goog-api-key}
key:
  env: GEMINI_API_KEY
  other_envs: [GOOGLE_API_KEY, GOOGLE_GENERATIVE_AI_API_KEY]
  prefixes: [AIzaSy, AQ.]
  length: 39
model: gemini-3-flash-preview
siblings: [vertexai]
policy:
  verdict: probe
  probe: GET /v1beta/models
  classifier: classifyGoogleModels
