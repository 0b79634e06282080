# yaml-language-server: $schema=../provider.schema.json
id: cortecs
name: Cortecs
type: openai
base_url: https://api.cortecs.ai/v1
key:
  env: CORTECS_API_KEY
model: glm-4.7-flash
policy:
  verdict: probe
  probe: POST /chat/completions
  classifier: classifyOpenAIChatMalformed
note: "Its type is openai, yet /models is public: the type's default would pass any key."
