// Checks the key on each line of standard input, and prints the result.
import { createInterface } from "node:readline";
import { check } from "./keycheck.mjs";

async function ownFetch(url, init) {
  if (url.endsWith("/fails/models")) throw new Error(JSON.stringify(init));
  return new Response("From the app", { status: 402 });
}

for await (const line of createInterface({ input: process.stdin })) {
  const { provider, key, ownClient, ...options } = JSON.parse(line);
  if (ownClient) options.fetch = ownFetch;
  console.log(JSON.stringify(await check(provider, key, options)));
}
