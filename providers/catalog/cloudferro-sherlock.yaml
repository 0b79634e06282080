# yaml-language-server: $schema=../provider.schema.json
id: cloudferro-sherlock
name: CloudFerro Sherlock
type: openai-compat
base_url: https://api-sherlock.cloudferro.com/openai/v1
key:
  env: CLOUDFERRO_SHERLOCK_API_KEY
model: speakleash/Bielik-11B-v2.6-Instruct
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
