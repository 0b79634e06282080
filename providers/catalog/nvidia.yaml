# yaml-language-server: $schema=../provider.schema.json
id: nvidia
name: Nvidia
type: openai-compat
base_url: https://integrate.api.nvidia.com/v1
key:
  env: NVIDIA_API_KEY
  other_envs: [NVIDIA_NIM_API_KEY]
  prefixes: [nvapi-]
model: deepseek-ai/deepseek-v4-flash
