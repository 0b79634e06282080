# What `onboard --discover` tries, the commonest first.

# Free routes about the caller's account. /props is llama.cpp's.
routes: [/user/balance, /users/me/balance, /account/balance, /billing/balance, /balance, /credits, /billing/credits,
  /me, /users/me, /quota, /quotas, /account, /usage, /key, /auth/key, /key/info, /props]

schemes:
  - {header: Authorization, prefix: "Bearer "}
  - {header: x-api-key}
  - {header: api-key}
  - {header: Authorization, prefix: "Api-Key "}
  - {header: Authorization, prefix: "Key "}
  - {header: Authorization, prefix: "Token "}
