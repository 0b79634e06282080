# yaml-language-server: $schema=../provider.schema.json
id: github-models
name: GitHub Models
type: openai-compat
base_url: https://models.github.ai/inference
model: ai21-labs/ai21-jamba-1.5-large
