"""Check the key on each line of standard input, and print the result."""

import dataclasses
import json
import sys
import urllib.parse

import keycheck


def own_client(request: keycheck.Request) -> keycheck.Response:
    if request.url.endswith("/fails/models"):
        raise ValueError(request.headers)
    path = urllib.parse.urlsplit(request.url).path
    return keycheck.Response(402, {}, f"From the app at {path}".encode())


def run(line: str) -> keycheck.Result:
    call = json.loads(line)
    timeout = call["timeoutMs"] / 1000
    client = own_client if call["ownClient"] else None
    if call["isEndpoint"]:
        return keycheck.check_endpoint(
            call["baseUrl"],
            call["key"],
            type=call.get("type"),
            timeout=timeout,
            client=client,
            allow_http=call["allowHttp"],
            headers=call.get("headers"),
        )
    return keycheck.check(
        call["provider"],
        call["key"],
        timeout=timeout,
        base_url=call["baseUrl"],
        client=client,
        explore=call["explore"],
        allow_http=call["allowHttp"],
        headers=call.get("headers"),
    )


for line in sys.stdin:
    result = run(line)
    fields = {**dataclasses.asdict(result), "baseUrl": result.base_url}
    print(json.dumps(fields), flush=True)
