# yaml-language-server: $schema=../provider.schema.json
id: vertexai
name: Google Vertex AI
type: google-vertex
model: gemini-3-flash-preview
note: It takes Google Cloud credentials, not an API key.
