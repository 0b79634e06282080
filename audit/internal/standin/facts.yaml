# What is known about the hosted providers, and from where. `make simulate` serves these facts from a loopback
# stand-in and records them as simulated cassettes. Nothing here was observed by this project.
#
# A cell that no source states is left out. A source gives a status, and sometimes an error code or the gist of a
# message; the bodies below are ours, built from that.

sources:
  crush: The validation design proposed for the Crush coding agent, charmbracelet/crush pull request 2738, April 2026.
  opencode: The gateway's source code, anomalyco/opencode at 0098e632.
  genai: Test recordings in maruel/genai (Apache-2.0, Marc-Antoine Ruel).
  ruby_llm: Test recordings in crmne/ruby_llm (MIT, Carmine Paolino).
  llm.rb: Test recordings in llmrb/llm.rb (0BSD, Antar Azri).
  chatlas: Test recordings in posit-dev/chatlas (MIT, Posit Software, PBC).

answers:
  list: {status: 200, body: '{"object":"list","data":[{"id":"simulated-model","object":"model"}]}'}
  google-list: {status: 200, body: '{"models":[{"name":"models/simulated-model"}]}'}
  account: {status: 200, body: '{"data":{}}'}
  unauthorized: {status: 401, body: '{"error":{"message":"Simulated: invalid API key."}}'}
  forbidden: {status: 403, body: '{"error":"Simulated: check the API key."}'}
  key-as-400: {status: 400, body: '{"error":"Simulated: incorrect API key."}'}
  google-key: {status: 400, body: '{"error":{"code":400,"message":"Simulated: API key not valid.","status":"INVALID_ARGUMENT","details":[{"reason":"API_KEY_INVALID"}]}}'}
  bad-request: {status: 400, body: '{"error":{"message":"Simulated: a required parameter is missing."}}'}
  too-many: {status: 429, body: '{"error":{"message":"Simulated: too many requests."}}'}
  opencode-model: {status: 401, body: '{"type":"error","error":{"type":"ModelError","message":"Simulated: unknown model."}}'}
  opencode-key: {status: 401, body: '{"type":"error","error":{"type":"AuthError","message":"Simulated: invalid API key."}}'}

# `bad` is the junk key and the decoy. `anyone` is those, the good key, and no key at all.
facts:
  - {providers: [openai, anthropic], probe: GET /models, bad: unauthorized, good: list, source: crush}
  - {providers: [kimi-coding, minimax, minimax-china], probe: GET /v1/models, bad: unauthorized, good: list, source: crush}
  - {providers: [openrouter], probe: GET /credits, bad: unauthorized, good: account, source: crush}
  - {providers: [venice], probe: GET /api_keys/rate_limits, bad: unauthorized, good: account, source: crush}
  - {providers: [openrouter, venice, vercel], probe: GET /models, anyone: list, source: crush}
  - {providers: [gemini], probe: GET /v1beta/models, bad: google-key, good: google-list, source: crush}
  - {providers: [deepseek, groq, xai, zhipu, zhipu-coding, cerebras, nebius, copilot], probe: GET /models, bad: unauthorized, source: crush}
  # The source says that good keys get assorted statuses other than 200. The 400 stands for those.
  - {providers: [zai], probe: GET /models, bad: unauthorized, good: bad-request, source: crush}
  - providers: [aihubmix, avian, cortecs, huggingface, ionet, opencode-go, opencode-zen, qiniucloud, synthetic]
    probe: GET /models
    anyone: list
    source: crush
  - providers: [aihubmix, avian, cortecs, huggingface, ionet, qiniucloud, synthetic]
    probe: POST /chat/completions
    bad: unauthorized
    good: bad-request
    source: crush
  # The source gives the status and not the route.
  - {providers: [chutes], probe: GET /models, bad: too-many, source: crush}

  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions, bad: opencode-model, good: opencode-model, source: opencode}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, bad: opencode-key, source: opencode}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, good: bad-request, source: crush}

  - {providers: [cerebras, groq, cohere, together], probe: GET /models, good: list, source: genai}
  - {providers: [mistral, cohere, together], probe: GET /models, bad: unauthorized, source: genai}
  - {providers: [deepseek, mistral], probe: GET /models, good: list, source: chatlas}
  - {providers: [xai], probe: GET /models, good: list, source: llm.rb}

  # These were answers to ordinary chat requests. That a malformed body gets the same is assumed.
  - {providers: [alibaba-singapore, alibaba-us], probe: POST /chat/completions, bad: unauthorized, source: genai}
  - {providers: [baseten], probe: POST /chat/completions, bad: forbidden, source: genai}
  - {providers: [perplexity], probe: POST /chat/completions, bad: unauthorized, source: ruby_llm}
  - {providers: [xai], probe: POST /chat/completions, bad: key-as-400, source: ruby_llm}
