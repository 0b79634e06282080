# yaml-language-server: $schema=../provider.schema.json
id: bedrock
name: AWS Bedrock US
aliases: [amazon-bedrock]
type: bedrock
key:
  env: AWS_BEARER_TOKEN_BEDROCK
  prefixes: [ABSK, bedrock-api-key-]
model: us.anthropic.claude-haiku-4-5-20251001-v1:0
siblings: [bedrock-europe]
policy:
  verdict: prefix
note: To check a key, pass --base-url https://bedrock-mantle.REGION.api.aws/v1 with your region. A short-term key starts with bedrock-api-key-, and works in one region only.
