# yaml-language-server: $schema=../provider.schema.json
id: github-models
name: GitHub Models
type: openai-compat
base_url: https://models.github.ai/inference
model: ai21-labs/ai21-jamba-1.5-large
retired: "2026-07-30"
note: GitHub's changelog gives the day, as quoted in tashfeenahmed/freellmapi.
