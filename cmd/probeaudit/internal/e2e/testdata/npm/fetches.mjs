// Usage: node fetches.mjs CLIENT KEY ADDRESS...
// Checks the key and a typo at each address, and prints what came of both.
import { checkEndpoint } from "@probeaudit/keycheck";

// This simulates React Native: its real Response, from whatwg-fetch, over a client that follows every redirect.
// The app then gets only the globals that React Native has.
async function reactNative() {
  const { Response } = (await import("whatwg-fetch")).default;
  const { default: nodeFetch } = await import("node-fetch");
  const decoder = new TextDecoder();
  const RealURL = URL;
  class BareURL {
    get host() {
      throw new Error("URL.host is not implemented");
    }
  }
  delete globalThis.TextDecoder;
  delete globalThis.DecompressionStream;
  globalThis.URL = BareURL;
  return async (url, init) => {
    globalThis.URL = RealURL; // node-fetch needs it.
    const real = await nodeFetch(url, { ...init, redirect: "follow" });
    const text = decoder.decode(await real.arrayBuffer());
    globalThis.URL = BareURL;
    return new Response(text, { status: real.status, headers: [...real.headers], url: real.url });
  };
}

async function bytesOnly(url, init) {
  const real = await fetch(url, init);
  return { status: real.status, headers: real.headers, url: real.url, arrayBuffer: () => real.arrayBuffer() };
}

const clients = {
  "node-fetch 2": async () => (await import("node-fetch-2")).default,
  "node-fetch 3": async () => (await import("node-fetch")).default,
  "only arrayBuffer": () => bytesOnly,
  "React Native": reactNative,
  "another address": () => (url, init) => fetch(`${url}?via=app`, init),
};

const [client, goodKey, ...addresses] = process.argv.slice(2);
const options = { fetch: await clients[client]() };
for (const address of addresses) {
  const good = await checkEndpoint(address, goodKey, options);
  const typo = await checkEndpoint(address, "sk-typo", options);
  console.log(good.outcome, good.reason, "/", typo.outcome, JSON.stringify(typo.message));
}
