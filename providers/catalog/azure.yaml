# yaml-language-server: $schema=../provider.schema.json
id: azure
name: Azure OpenAI
type: azure
base_url: ${AZURE_OPENAI_API_ENDPOINT}
key:
  env: AZURE_OPENAI_API_KEY
  other_envs: [AZURE_API_KEY]
model: gpt-5-mini
note: The address is each user's own.
policy:
  verdict: probe
  probe: GET /openai/v1/models
  classifier: classifyAuthGated
