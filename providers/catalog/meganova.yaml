# yaml-language-server: $schema=../provider.schema.json
id: meganova
name: Meganova
type: openai-compat
base_url: https://api.meganova.ai/v1
key:
  env: MEGANOVA_API_KEY
model: XiaomiMiMo/MiMo-V2-Flash
