// Checks the key on each line of standard input, and prints the result.
import { createInterface } from "node:readline";
import { check, checkEndpoint } from "./keycheck.mjs";

async function ownFetch(url, init) {
  if (url.endsWith("/fails/models")) throw new Error(JSON.stringify(init));
  return Response.json({ error: `From the app at ${new URL(url).pathname}` }, { status: 402 });
}

for await (const line of createInterface({ input: process.stdin })) {
  const { provider, key, ownClient, isEndpoint, env, ...options } = JSON.parse(line);
  // Both ways of giving variables get their share of the calls.
  if (options.baseUrl) options.env = env;
  else Object.assign(process.env, env);
  if (ownClient) options.fetch = ownFetch;
  const result = isEndpoint ? checkEndpoint(options.baseUrl, key, options) : check(provider, key, options);
  console.log(JSON.stringify(await result));
  for (const name in env) delete process.env[name];
}
