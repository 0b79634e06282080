# What is known about the hosted providers, and from where. `make simulate` serves these facts from a loopback
# stand-in and records them as simulated cassettes. Nothing here was observed by this project.
#
# A cell that no source states is left out. A source gives a status, and sometimes an error code or the gist of a
# message; the bodies below are ours, built from that.

sources:
  charmbracelet/crush: The validation design proposed for the Crush coding agent, charmbracelet/crush pull request 2738, April 2026.
  anomalyco/opencode: The gateway's source code, anomalyco/opencode at 0098e632.
  maruel/genai: Test recordings in maruel/genai (Apache-2.0, Marc-Antoine Ruel).
  crmne/ruby_llm: Test recordings in crmne/ruby_llm (MIT, Carmine Paolino).
  llmrb/llm.rb: Test recordings in llmrb/llm.rb (0BSD, Antar Azri).
  posit-dev/chatlas: Test recordings in posit-dev/chatlas (MIT, Posit Software, PBC).
  OpenRouterTeam/typescript-sdk: OpenRouterTeam/typescript-sdk at cb9393a8, and the rules of four secret scanners.
  can1357/oh-my-pi: The key checks of the npm package @oh-my-pi/pi-catalog 18.2.11.
  tashfeenahmed/freellmapi: The key checks of tashfeenahmed/freellmapi, at 291556df and in its pull request 987.
  heypinchy/pinchy: A live test that heypinchy/pinchy reports in its pull request 154.
  hex/claude-council: What users report, as in hex/claude-council pull request 6.
  cortexkit/claustrum: Its table of what providers answered to a bogus key, docs/provider-key-evidence.md.
  w95/models: Its table of what model lists answered to a caller with no key, sync-endpoint-discovery.tsv at 246a4b0f.
  Tyler-R-Kendrick/OpenSesame: Its "Browser connector support matrix".
  EvoScientist/EvoScientist: Its key checks, and its pull request 422.
  AlexandreProthin/lantern: The notes on its recordings, app/src-tauri/fixtures/endpoint/README.md.
  junghan0611/agent-config: A report in its issue 17, about a key that had been replaced.
  Poe's documentation: Its page on the usage API.
  logicplanes/kaeso: Test fixtures in logicplanes/kaeso (MIT, Logicplanes), recorded in October and November 2026.
  ramioca/tocker: The providers' answers that ramioca/tocker quotes.
  lm15-dev/lm15-contract: The providers' answers that lm15-dev/lm15-contract quotes, and its captures in cases/NAME/models.json.
  Rayyy950/huayi-translator: What it measured at Tencent TokenHub.
  Nerd0008/mukund-chief-control-plane: Its live probe of providers with real keys.
  Weights & Biases' documentation: Its API reference.

answers:
  list: {status: 200, body: '{"object":"list","data":[{"id":"simulated-model","object":"model"}]}'}
  google-list: {status: 200, body: '{"models":[{"name":"models/simulated-model"}]}'}
  account: {status: 200, body: '{"data":{}}'}
  unauthorized: {status: 401, body: '{"error":{"message":"Simulated: invalid API key."}}'}
  management-only: {status: 403, body: '{"error":{"message":"Simulated: only management keys may ask.","code":"insufficient_scope"}}'}
  google-key: {status: 400, body: '{"error":{"code":400,"message":"Simulated: API key not valid.","status":"INVALID_ARGUMENT","details":[{"reason":"API_KEY_INVALID"}]}}'}
  bad-request: {status: 400, body: '{"error":{"message":"Simulated: a required parameter is missing."}}'}
  too-many: {status: 429, body: '{"error":{"message":"Simulated: too many requests."}}'}
  opencode-model: {status: 401, body: '{"type":"error","error":{"type":"ModelError","message":"Simulated: unknown model."}}'}
  opencode-key: {status: 401, body: '{"type":"error","error":{"type":"AuthError","message":"Simulated: invalid API key."}}'}
  # These have the status and the codes of a rejection that one of the sources recorded, and words that read the same.
  # The bare word Unauthorized has no label, since any other word would change its reading.
  alibaba: {status: 401, body: '{"error":{"message":"Simulated: incorrect API key.","type":"invalid_request_error","code":"invalid_api_key"}}'}
  anthropic: {status: 401, body: '{"type":"error","error":{"type":"authentication_error","message":"Simulated: the x-api-key is invalid."}}'}
  azure: {status: 401, body: '{"error":{"code":"401","message":"Simulated: an invalid subscription key, or the wrong endpoint."}}'}
  cerebras: {status: 401, body: '{"message":"Simulated: wrong API key.","type":"invalid_request_error","param":"api_key","code":"wrong_api_key"}'}
  cohere: {status: 401, body: '{"message":"Simulated: the API token is invalid."}'}
  deepinfra: {status: 401, body: '{"detail":"Simulated: this user is not authorized to access the resource."}'}
  deepseek: {status: 401, body: '{"error":{"message":"Simulated: the API key is invalid.","type":"authentication_error","code":"invalid_request_error"}}'}
  fireworks: {status: 401, body: '{"error":{"message":"Simulated: the API key is invalid.","code":"UNAUTHORIZED","type":"error"}}'}
  fireworks-none: {status: 401, body: '{"error":{"message":"Simulated: you must provide an API key.","code":"UNAUTHORIZED","type":"error"}}'}
  huggingface: {status: 401, body: '{"error":"Simulated: invalid username or password."}'}
  meta: {status: 401, body: '{"error":{"code":"invalid_api_key","message":"Unauthorized","type":"authentication_error"}}'}
  minimax: {status: 401, body: '{"type":"error","error":{"type":"authentication_error","message":"Simulated login fail: carry the API secret key in a header."}}'}
  mistral: {status: 401, body: '{"detail":"Unauthorized"}'}
  moonshot: {status: 401, body: '{"error":{"message":"Simulated: invalid authentication.","type":"invalid_authentication_error"}}'}
  ollama: {status: 401, body: '{"error":{"message":"Unauthorized","type":"api_error"}}'}
  openai: {status: 401, body: '{"error":{"message":"Simulated: incorrect API key.","type":"invalid_request_error","code":"invalid_api_key"}}'}
  ovhcloud: {status: 403, body: '{"message":"Simulated: authentication failed, so generate a new one."}'}
  scaleway: {status: 403, body: '{"error":{"code":403,"message":"Simulated: insufficient permissions.","type":"forbidden"}}'}
  scaleway-none: {status: 401, body: '{"error":{"code":401,"message":"Simulated: missing Authorization header.","type":"unauthorized"}}'}
  siliconflow: {status: 401, body: '{"code":30014,"message":"Simulated: the token is invalid."}'}
  together: {status: 401, body: '{"error":{"message":"Unauthorized"}}'}
  vercel: {status: 401, body: '{"error":{"message":"Simulated: authentication failed, so create an API key.","type":"authentication_error"}}'}
  xai: {status: 400, body: '{"code":"invalid-argument","error":"Simulated: incorrect API key."}'}
  xiaomi: {status: 401, body: '{"error":{"message":"Simulated: invalid API key.","code":"401","type":"invalid_key"}}'}
  zai: {status: 401, body: '{"error":{"code":"401","message":"Simulated: the token is expired or incorrect."}}'}
  # A measurement gives a status, and perhaps a code. These answers hold nothing else, and are named after the code.
  bare-401: {status: 401}
  bare-403: {status: 403}
  code=INVALID_API_KEY: {status: 401, body: '{"code":"INVALID_API_KEY"}'}
  code=InvalidApiKey: {status: 401, body: '{"code":"InvalidApiKey"}'}
  error.code=401001: {status: 401, body: '{"error":{"code":"401001"}}'}
  error.code=401002: {status: 401, body: '{"error":{"code":"401002"}}'}
  error.code=UNAUTHORIZED: {status: 401, body: '{"error":{"code":"UNAUTHORIZED"}}'}
  error.code=invalid_api_key: {status: 401, body: '{"error":{"code":"invalid_api_key"}}'}
  error.code=invalid_gateway_api_key: {status: 401, body: '{"error":{"code":"invalid_gateway_api_key"}}'}
  error.name=UnauthorizedException: {status: 401, body: '{"error":{"name":"UnauthorizedException"}}'}
  error.type=authentication_error: {status: 401, body: '{"error":{"type":"authentication_error"}}'}
  error.type=invalid_api_key: {status: 401, body: '{"error":{"type":"invalid_api_key"}}'}
  error.type=invalid_authentication_error: {status: 401, body: '{"error":{"type":"invalid_authentication_error"}}'}
  error.type=orcarouter_api_error: {status: 401, body: '{"error":{"type":"orcarouter_api_error"}}'}
  error.type=token_not_found_in_db: {status: 401, body: '{"error":{"type":"token_not_found_in_db"}}'}
  error=Unauthorized: {status: 401, body: '{"error":"Unauthorized"}'}
  error=unauthorized: {status: 401, body: '{"error":"unauthorized"}'}
  id=Unauthorized: {status: 401, body: '{"id":"Unauthorized"}'}

# `bad` is the junk key and the decoy. `anyone` is those, the good key, and no key at all.
# The basis is `recorded` if the source has a recording of that very request, `stated` if it says so, and else `assumed`.
# `measured` is the day on which the source sent the request, if it says.
facts:
  - {providers: [kimi-coding, minimax, minimax-china], probe: GET /v1/models, good: list, source: charmbracelet/crush, basis: stated}
  - {providers: [kimi-coding], probe: GET /v1/models, bad: unauthorized, source: charmbracelet/crush, basis: stated}
  - {providers: [minimax-china], probe: GET /v1/models, bad: minimax, source: charmbracelet/crush, basis: stated}
  - {providers: [venice], probe: GET /api_keys/rate_limits, bad: unauthorized, good: account, source: charmbracelet/crush, basis: stated}
  - {providers: [openrouter, venice], probe: GET /models, anyone: list, source: charmbracelet/crush, basis: stated}
  - {providers: [zhipu, zhipu-coding, nebius, copilot], probe: GET /models, bad: unauthorized, source: charmbracelet/crush, basis: stated}
  # The source says that good keys get assorted statuses other than 200. The 400 stands for those.
  - {providers: [zai], probe: GET /models, bad: unauthorized, good: bad-request, source: charmbracelet/crush, basis: stated}
  - providers: [aihubmix, avian, cortecs, huggingface, opencode-go, opencode-zen, qiniucloud, synthetic]
    probe: GET /models
    anyone: list
    source: charmbracelet/crush
    basis: stated
  - providers: [aihubmix, avian, cortecs, ionet, qiniucloud, synthetic]
    probe: POST /chat/completions
    bad: unauthorized
    good: bad-request
    source: charmbracelet/crush
    basis: stated
  - {providers: [huggingface], probe: POST /chat/completions, bad: huggingface, good: bad-request, source: charmbracelet/crush, basis: stated}
  # Another source says that a wrong key is refused here, and gives no status. So the bad keys have no answer.
  - {providers: [ionet], probe: GET /models, none: list, good: list, source: charmbracelet/crush, basis: stated}
  # The source gives the status and not the route.
  - {providers: [chutes], probe: GET /models, bad: too-many, source: charmbracelet/crush, basis: assumed}

  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions, bad: opencode-model, good: opencode-model, source: anomalyco/opencode, basis: stated}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, bad: opencode-key, source: anomalyco/opencode, basis: stated}
  - {providers: [opencode-go, opencode-zen], probe: POST /chat/completions +model, good: bad-request, source: charmbracelet/crush, basis: stated}

  - {providers: [openrouter], probe: GET /key, bad: unauthorized, good: account, source: OpenRouterTeam/typescript-sdk, basis: stated}
  - {providers: [openrouter], probe: GET /credits, bad: unauthorized, good: management-only, source: OpenRouterTeam/typescript-sdk, basis: stated}
  - {providers: [xai], probe: GET /models, bad: xai, source: hex/claude-council, basis: stated}
  - {providers: [singularityapi-dev, singularityapi-tech], probe: GET /models, bad: unauthorized, source: can1357/oh-my-pi, basis: stated}
  - {providers: [fireworks], probe: GET /models, bad: fireworks, none: fireworks-none, source: logicplanes/kaeso, basis: stated}
  - {providers: [charm-hyper], probe: GET /models, anyone: list, source: can1357/oh-my-pi, basis: stated}
  - {providers: [charm-hyper], probe: GET /credits, bad: unauthorized, source: can1357/oh-my-pi, basis: stated}
  - {providers: [pollinations], probe: GET /models, anyone: list, source: tashfeenahmed/freellmapi, basis: stated}
  - {providers: [pollinations], probe: GET ~/account/key, bad: unauthorized, source: tashfeenahmed/freellmapi, basis: stated}
  - {providers: [unorouter], probe: GET /models, bad: unauthorized, none: list, source: tashfeenahmed/freellmapi, basis: stated}
  - {providers: [ollama-cloud], probe: GET /models, anyone: list, source: heypinchy/pinchy, basis: stated}
  - {providers: [ollama-cloud], probe: POST /chat/completions, bad: ollama, good: bad-request, source: heypinchy/pinchy, basis: stated}

  - {providers: [anthropic], probe: GET /models, bad: anthropic, source: maruel/genai, basis: recorded}
  - {providers: [cerebras], probe: GET /models, bad: cerebras, source: maruel/genai, basis: recorded}
  - {providers: [cohere], probe: GET /models, bad: cohere, source: maruel/genai, basis: recorded}
  - {providers: [deepseek], probe: GET /models, bad: deepseek, source: maruel/genai, basis: recorded}
  - {providers: [groq, openai], probe: GET /models, bad: openai, source: maruel/genai, basis: recorded}
  - {providers: [mistral], probe: GET /models, bad: mistral, source: maruel/genai, basis: recorded}
  - {providers: [together], probe: GET /models, bad: together, source: maruel/genai, basis: recorded}
  - {providers: [xiaomi], probe: GET /models, bad: xiaomi, source: maruel/genai, basis: recorded}
  - {providers: [gemini], probe: GET /v1beta/models, bad: google-key, source: maruel/genai, basis: recorded}
  - {providers: [cerebras, groq, cohere, together], probe: GET /models, good: list, source: maruel/genai, basis: recorded}
  - {providers: [openai, anthropic, alibaba-singapore, xiaomi, baseten], probe: GET /models, good: list, source: maruel/genai, basis: recorded}
  - {providers: [gemini], probe: GET /v1beta/models, good: google-list, source: maruel/genai, basis: recorded}
  - {providers: [deepseek, mistral], probe: GET /models, good: list, source: posit-dev/chatlas, basis: recorded}
  - {providers: [xai], probe: GET /models, good: list, source: llmrb/llm.rb, basis: recorded}

  # These were answers to ordinary chat requests. That a malformed body gets the same is assumed.
  - {providers: [alibaba-us], probe: POST /chat/completions, bad: alibaba, source: maruel/genai, basis: assumed}
  - {providers: [xai], probe: POST /chat/completions, bad: xai, source: crmne/ruby_llm, basis: assumed}

  - {providers: [minimax], probe: GET /v1/models, bad: minimax, none: minimax, source: logicplanes/kaeso, basis: recorded}
  - {providers: [scaleway], probe: GET /models, bad: scaleway, none: scaleway-none, source: logicplanes/kaeso, basis: recorded}
  - {providers: [moonshot], probe: GET /models, bad: moonshot, good: list, source: logicplanes/kaeso, basis: recorded}
  - {providers: [vercel], probe: GET /models, bad: vercel, none: list, source: logicplanes/kaeso, basis: recorded}
  - {providers: [vercel], probe: GET /credits, bad: vercel, source: logicplanes/kaeso, basis: recorded}
  - {providers: [azure], probe: GET /openai/v1/models, bad: azure, source: logicplanes/kaeso, basis: recorded}
  - {providers: [ovhcloud], probe: GET /models, bad: ovhcloud, none: list, source: logicplanes/kaeso, basis: recorded}
  - {providers: [deepinfra], probe: GET /models, bad: deepinfra, none: list, source: ramioca/tocker, basis: recorded}
  - {providers: [zai-general], probe: GET /models, bad: zai, source: ramioca/tocker, basis: recorded}
  - {providers: [fireworks, deepinfra], probe: GET /models, good: list, source: lm15-dev/lm15-contract, basis: recorded}
  - {providers: [azure], probe: GET /openai/v1/models, good: list, source: lm15-dev/lm15-contract, basis: recorded}
  - {providers: [wandb], probe: GET /models, bad: bare-401, source: Weights & Biases' documentation, basis: stated}

  - {providers: [tencent-tokenhub], probe: GET /models, bad: error.code=401002, none: error.code=401001, source: Rayyy950/huayi-translator, measured: 2026-11-06, basis: recorded}

  - {providers: [zhipu, zai-general], probe: GET /models, good: list, source: Nerd0008/mukund-chief-control-plane, measured: 2026-09-24, basis: recorded}
  # The refused key was a good one of stepfun-ai, where no bad key was tried on the list.
  # The source gives the code. Its field is the one that cortexkit/claustrum saw on the chat route of stepfun-ai.
  - {providers: [stepfun], probe: GET /models, bad: error.type=invalid_api_key, source: Nerd0008/mukund-chief-control-plane, measured: 2026-09-24, basis: recorded}

  - {providers: [nvidia], probe: GET /models, bad: list, source: AlexandreProthin/lantern, measured: 2026-10-17, basis: recorded}

  - {providers: [baseten, siliconflow-cn], probe: GET /models, bad: bare-401, source: cortexkit/claustrum, measured: 2026-11-10, basis: recorded}
  - {providers: [siliconflow], probe: GET /models, bad: siliconflow, source: cortexkit/claustrum, measured: 2026-11-10, basis: recorded}
  - {providers: [meta], probe: GET /models, bad: meta, source: cortexkit/claustrum, measured: 2026-11-10, basis: recorded}
  - {providers: [alibaba-singapore], probe: GET /models, bad: alibaba, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [abliteration-ai, aiand, wafer.ai], probe: GET /models, bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-10, basis: recorded}
  - {providers: [nano-gpt, zenmux], probe: GET /models, bad: list, source: cortexkit/claustrum, measured: 2026-11-10, basis: recorded}
  - {providers: [302ai, amd, arcee, nan, opper], probe: GET /models, bad: bare-401, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [ainetcafe, anyapi, blueclaw, crusoe, daoxe, greenpt], probe: GET /models, bad: bare-401, none: bare-401, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [cloudferro-sherlock], probe: GET /models, bad: bare-403, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [ai-router], probe: GET /models, bad: code=INVALID_API_KEY, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [alibaba-token-plan, alibaba-token-plan-cn], probe: GET /models, bad: code=InvalidApiKey, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [bothub], probe: GET /models, bad: error.code=UNAUTHORIZED, none: error.code=UNAUTHORIZED, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [aki-io, alibaba-cn, crossmodel, hpc-ai, infer, mixlayer, munito, munito-eu], probe: GET /models, bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [aixy], probe: GET /models, bad: error.code=invalid_gateway_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [evroc], probe: GET /models, bad: error.type=authentication_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [merge-gateway], probe: GET /models, bad: error.type=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [moonshotai-cn], probe: GET /models, bad: error.type=invalid_authentication_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [orcarouter], probe: GET /models, bad: error.type=orcarouter_api_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [claudinio, dinference], probe: GET /models, bad: error.type=token_not_found_in_db, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [frogbot], probe: GET /models, bad: error=Unauthorized, none: error=Unauthorized, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [digitalocean], probe: GET /models, bad: id=Unauthorized, none: id=Unauthorized, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [abacus, alibaba-coding-plan, alibaba-coding-plan-cn, morph], probe: GET /models, bad: list, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [cloudferro-sherlock], probe: GET /models, none: bare-401, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [empiriolabs], probe: "GET /account/usage?limit=1", bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [ambient], probe: GET /assistants, bad: error.type=authentication_error, none: error.type=authentication_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [nearai], probe: GET /attestation/report, bad: error.type=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [hopper], probe: GET /balance, bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [boundless], probe: GET /credits, bad: error.type=authentication_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [llmgateway], probe: GET /key, bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [auriko], probe: GET /me, bad: error.code=invalid_api_key, none: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [coralbricks], probe: GET /quota, bad: error.code=invalid_api_key, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [impossibl], probe: "GET /requests?limit=1", bad: error.type=authentication_error, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [ofox], probe: GET /user/balance, bad: error=unauthorized, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}
  - {providers: [aimlapi], probe: GET ~/v2/billing, bad: error.name=UnauthorizedException, source: cortexkit/claustrum, measured: 2026-11-11, basis: recorded}

  - {providers: [requesty], probe: GET /models, bad: list, source: EvoScientist/EvoScientist, basis: stated}
  - {providers: [novita-ai], probe: GET /models, bad: list, source: EvoScientist/EvoScientist, measured: 2026-08-10, basis: stated}

  - {providers: [upstage], probe: GET /models, bad: bare-401, source: junghan0611/agent-config, measured: 2026-07-30, basis: stated}

  - {providers: [poe], probe: GET ~/usage/current_balance, bad: bare-401, source: Poe's documentation, basis: stated}

  - {providers: [modelscope], probe: GET /models, bad: list, source: tashfeenahmed/freellmapi, measured: 2026-07-26, basis: stated}

  - {providers: [nano-gpt, requesty], probe: GET /models, none: list, source: Tyler-R-Kendrick/OpenSesame, measured: 2026-10-12, basis: recorded}

  - {providers: [302ai, abliteration-ai, alibaba-cn, dinference, evroc, hpc-ai, meta, moonshotai-cn, morph, siliconflow, siliconflow-cn, stepfun], probe: GET /models, none: bare-401, source: w95/models, basis: recorded}
  - {providers: [abacus, aiand, alibaba-coding-plan, alibaba-coding-plan-cn, modelscope, nvidia, orcarouter, wafer.ai, zenmux], probe: GET /models, none: list, source: w95/models, basis: recorded}
