# acme.yaml:3: unknown type "opnai"; use one of anthropic, azure, bedrock, google, google-vertex, openai, openai-compat, openrouter, vercel
id: acme
type: opnai
