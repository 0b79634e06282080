# yaml-language-server: $schema=../provider.schema.json
id: wandb
name: Weights & Biases
type: openai-compat
base_url: https://api.inference.wandb.ai/v1
key:
  env: WANDB_API_KEY
  prefixes: [wandb_v1_]
model: Qwen/Qwen3-235B-A22B-Instruct-2507
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
