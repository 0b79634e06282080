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
note: Its model list is per region. Short-term keys have the second prefix.
