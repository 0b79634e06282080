# yaml-language-server: $schema=../provider.schema.json
id: clarifai
name: Clarifai
type: openai-compat
base_url: https://api.clarifai.com/v2/ext/openai/v1
key:
  env: CLARIFAI_PAT
model: arcee_ai/AFM/models/trinity-mini
retired: "2026-11-11"
note: On that day cortexkit/claustrum found that the API's name did not resolve, and that the domain was parked.
