"""Check the key on each line of standard input, and print the result."""

import dataclasses
import json
import os
import sys
import urllib.parse

import keycheck


def own_client(request: keycheck.Request) -> keycheck.Response:
    if request.url.endswith("/fails/models"):
        raise ValueError(request.headers)
    path = urllib.parse.urlsplit(request.url).path
    body = json.dumps({"error": f"From the app at {path}"})
    return keycheck.Response(402, {}, body.encode())


def run(line: str) -> keycheck.Result:
    call = json.loads(line)
    for name in [name for name in os.environ if name.startswith("HOME_OF_")]:
        del os.environ[name]
    os.environ.update(call["env"])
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
        type=call.get("type"),
        client=client,
        explore=call["explore"],
        allow_http=call["allowHttp"],
        headers=call.get("headers"),
    )


for line in sys.stdin:
    result = run(line)
    fields = dataclasses.asdict(result)
    fields.update(baseUrl=result.base_url, authHeader=result.auth_header)
    print(json.dumps(fields), flush=True)
