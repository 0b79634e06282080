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
  openrouter: OpenRouterTeam/typescript-sdk at cb9393a8, and the rules of four secret scanners.
  scanners: The rules of the secret scanners bhardwajRahul/kingfisher at 07644722 and praetorian-inc/titus at 369d8dc4.
  scaleway: Scaleway's documentation of errors in its Generative APIs.
  oh-my-pi: The key checks of the npm package @oh-my-pi/pi-catalog 18.2.11.
  freellmapi: The key checks of tashfeenahmed/freellmapi, at 291556df and in its pull request 987.
  pinchy: A live test that heypinchy/pinchy reports in its pull request 154.
  reports: What users report, as in hex/claude-council pull request 6.

answers:
  list: {status: 200, body: '{"object":"list","data":[{"id":"simulated-model","object":"model"}]}'}
  google-list: {status: 200, body: '{"models":[{"name":"models/simulated-model"}]}'}
  account: {status: 200, body: '{"data":{}}'}
  unauthorized: {status: 401, body: '{"error":{"message":"Simulated: invalid API key."}}'}
  forbidden: {status: 403, body: '{"error":"Simulated: check the API key."}'}
  no-key: {status: 401, body: '{"error":"Simulated: missing API key."}'}
  management-only: {status: 403, body: '{"error":{"message":"Simulated: only management keys may ask.","code":"insufficient_scope"}}'}
  key-as-400: {status: 400, body: '{"error":"Simulated: incorrect API key."}'}
  google-key: {status: 400, body: '{"error":{"code":400,"message":"Simulated: API key not valid.","status":"INVALID_ARGUMENT","details":[{"reason":"API_KEY_INVALID"}]}}'}
  bad-request: {status: 400, body: '{"error":{"message":"Simulated: a required parameter is missing."}}'}
  too-many: {status: 429, body: '{"error":{"message":"Simulated: too many requests."}}'}
  opencode-model: {status: 401, body: '{"type":"error","error":{"type":"ModelError","message":"Simulated: unknown model."}}'}
  opencode-key: {status: 401, body: '{"type":"error","error":{"type":"AuthError","message":"Simulated: invalid API key."}}'}

# `bad` is the junk key and the decoy. `anyone` is those, the good key, and no key at all.
# The basis is `recorded` if the source has a recording of that very request, `stated` if it says so, and else `assumed`.
facts:
  - {providers: [openai, anthropic], probe: GET /models, good: list, source: crush, basis: stated}
  - {providers: [kimi-coding, minimax, minimax-china], probe: GET /v1/models, bad: unauthorized, good: list, source: crush, basis: stated}
  - {providers: [venice], probe: GET /api_keys/rate_limits, bad: unauthorized, good: account, source: crush, basis: stated}
  - {providers: [openrouter, venice, vercel], probe: GET /models, anyone: list, source: crush, basis: stated}
  - {providers: [gemini], probe: GET /v1beta/models, good: google-list, source: crush, basis: stated}
  - {providers: [zhipu, zhipu-coding, nebius, copilot], probe: GET /models, bad: unauthorized, source: crush, basis: stated}
  # The source says that good keys get assorted statuses other than 200. The 400 stands for those.
  - {providers: [zai], probe: GET /models, bad: unauthorized, good: bad-request, source: crush, basis: stated}
  - providers: [aihubmix, avian, cortecs, huggingface, ionet, opencode-go, opencode-zen, qiniucloud, synthetic]
    probe: GET /models
    anyone: list
    source: crush
    basis: stated
  - providers: [aihubmix, avian, cortecs, huggingface, ionet, qiniucloud, synthetic]
    probe: POST /chat/completions
    bad: unauthorized
    good: bad-request
    source: crush
    basis: stated
  # The source gives the status and not the route.
  - {providers: [chutes], probe: GET /models, bad: too-many, source: crush, basis: assumed}

  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions, bad: opencode-model, good: opencode-model, source: opencode, basis: stated}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, bad: opencode-key, source: opencode, basis: stated}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, good: bad-request, source: crush, basis: stated}

  - {providers: [openrouter], probe: GET /key, bad: unauthorized, good: account, source: openrouter, basis: stated}
  - {providers: [openrouter], probe: GET /credits, bad: unauthorized, good: management-only, source: openrouter, basis: stated}
  - {providers: [xai], probe: GET /models, bad: key-as-400, source: reports, basis: stated}
  - {providers: [scaleway], probe: GET /models, bad: forbidden, none: no-key, source: scaleway, basis: stated}
  - {providers: [ai21], probe: GET /models, anyone: list, source: scanners, basis: stated}
  - {providers: [ai21], probe: GET /library/files, bad: unauthorized, source: scanners, basis: stated}
  - {providers: [fireworks, singularityapi-dev, singularityapi-tech], probe: GET /models, bad: unauthorized, source: oh-my-pi, basis: stated}
  - {providers: [charm-hyper], probe: GET /models, anyone: list, source: oh-my-pi, basis: stated}
  - {providers: [charm-hyper], probe: GET /credits, bad: unauthorized, source: oh-my-pi, basis: stated}
  - {providers: [pollinations], probe: GET /models, anyone: list, source: freellmapi, basis: stated}
  - {providers: [pollinations], probe: GET ~/account/key, bad: unauthorized, source: freellmapi, basis: stated}
  - {providers: [unorouter], probe: GET /models, bad: unauthorized, none: list, source: freellmapi, basis: stated}
  - {providers: [ollama-cloud], probe: GET /models, anyone: list, source: pinchy, basis: stated}
  - {providers: [ollama-cloud], probe: POST /chat/completions, bad: unauthorized, good: bad-request, source: pinchy, basis: stated}

  - providers: [anthropic, cerebras, cohere, deepseek, groq, mistral, openai, together, xiaomi]
    probe: GET /models
    bad: unauthorized
    source: genai
    basis: recorded
  - {providers: [gemini], probe: GET /v1beta/models, bad: google-key, source: genai, basis: recorded}
  - {providers: [cerebras, groq, cohere, together], probe: GET /models, good: list, source: genai, basis: recorded}
  - {providers: [deepseek, mistral], probe: GET /models, good: list, source: chatlas, basis: recorded}
  - {providers: [xai], probe: GET /models, good: list, source: llm.rb, basis: recorded}

  # These were answers to ordinary chat requests. That a malformed body gets the same is assumed.
  - {providers: [alibaba-singapore, alibaba-us], probe: POST /chat/completions, bad: unauthorized, source: genai, basis: assumed}
  - {providers: [baseten], probe: POST /chat/completions, bad: forbidden, source: genai, basis: assumed}
  - {providers: [xai], probe: POST /chat/completions, bad: key-as-400, source: ruby_llm, basis: assumed}
