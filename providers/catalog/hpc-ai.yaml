# yaml-language-server: $schema=../provider.schema.json
id: hpc-ai
name: HPC-AI
type: openai-compat
base_url: https://api.hpc-ai.com/inference/v1
key:
  env: HPC_AI_API_KEY
model: minimax/minimax-m2.5
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
