// Usage: node cancel.mjs KEY ADDRESS
// Cancels a check at each moment that it has, and throws if one goes wrong.
import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { check } from "@probeaudit/keycheck";

const [goodKey, baseUrl] = process.argv.slice(2);

// A long timer never fires, so a check that waits one out never ends, and Node.js exits with 13.
const realTimeout = setTimeout;
globalThis.setTimeout = (run, time, ...rest) => realTimeout(...(time >= 4000 ? [() => {}] : [run, time, ...rest]));

// send is a fetch that also gets the number of its request, and a function that cancels.
async function expectCancelled(key, requests, send) {
  const controller = new AbortController();
  const cancel = () => controller.abort();
  if (requests === 0) cancel();
  let sent = 0;
  const counting = (url, init) => send(url, init, ++sent, cancel);
  const result = await check("", key, { baseUrl, fetch: counting, signal: controller.signal });
  assert.deepEqual([result.outcome, result.reason, result.failure], ["unverified", "unreachable", "cancelled"]);
  assert.equal(result.advice, "The check was cancelled.");
  assert.equal(sent, requests);
  assert.equal(getEventListeners(controller.signal, "abort").length, 0);
}

for (const key of [goodKey, "sk-typo", "not a key"]) await expectCancelled(key, 0, fetch);

for (const [key, outcome] of [[goodKey, "valid"], ["sk-typo", "invalid"]]) {
  const { signal } = new AbortController();
  let total = 0;
  const counting = (url, init) => (total++, fetch(url, init));
  assert.equal((await check("", key, { baseUrl, fetch: counting, signal })).outcome, outcome);
  assert.equal(getEventListeners(signal, "abort").length, 0);

  for (let last = 1; last <= total; last++) {
    let given;
    await expectCancelled(key, last, (url, init, number, cancel) => {
      if (number < last) return fetch(url, init);
      given = init.signal;
      setImmediate(cancel);
      return new Promise(() => {}); // This fetch ignores its signal.
    });
    assert.ok(given.aborted);
  }
}

// During the pause before a retry.
await expectCancelled(goodKey, 1, async (_url, _init, _number, cancel) => {
  setImmediate(cancel);
  return { status: 429, headers: new Headers({ "retry-after": "4" }), text: async () => "Slow down" };
});
console.log("done");
