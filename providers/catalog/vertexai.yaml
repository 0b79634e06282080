# yaml-language-server: $schema=../provider.schema.json
id: vertexai
name: Google Vertex AI
aliases: [google-vertex]
type: google-vertex
model: gemini-3-flash-preview
siblings: [gemini]
note: It takes Google Cloud credentials, or an API key in express mode. No free route that checks such a key is known.
