# yaml-language-server: $schema=../provider.schema.json
id: qihang-ai
name: QiHang
type: openai-compat
base_url: https://api.qhaigc.net/v1
key:
  env: QIHANG_API_KEY
model: gpt-5-mini
