# yaml-language-server: $schema=../provider.schema.json
id: huggingface
name: Hugging Face
type: openai-compat
base_url: https://router.huggingface.co/v1
key:
  env: HF_TOKEN
  prefixes: [hf_, api_org_]
  length: 37
model: Qwen/Qwen3.8-27B:cerebras
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
