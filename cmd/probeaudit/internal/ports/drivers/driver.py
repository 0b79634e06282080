"""Check the key on each line of standard input, and print the result."""

import dataclasses
import json
import sys

import keycheck


def own_client(request: keycheck.Request) -> keycheck.Response:
    if request.url.endswith("/fails/models"):
        raise ValueError(request.headers)
    return keycheck.Response(402, {}, b"From the app")


for line in sys.stdin:
    call = json.loads(line)
    result = keycheck.check(
        call["provider"],
        call["key"],
        timeout=call["timeoutMs"] / 1000,
        base_url=call["baseUrl"],
        client=own_client if call["ownClient"] else None,
    )
    print(json.dumps(dataclasses.asdict(result)), flush=True)
