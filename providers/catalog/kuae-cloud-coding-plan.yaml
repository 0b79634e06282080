# yaml-language-server: $schema=../provider.schema.json
id: kuae-cloud-coding-plan
name: KUAE Cloud Coding Plan
type: openai-compat
base_url: https://coding-plan-endpoint.kuaecloud.net/v1
key:
  env: KUAE_API_KEY
model: GLM-4.7
