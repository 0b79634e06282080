# Replays the cassettes. It talks to no provider and has no secret, so it is safe for forks.
name: Key audit

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - name: Build probeaudit
        run: CGO_ENABLED=0 go build -trimpath -o "$RUNNER_TEMP/probeaudit/" ./cmd/probeaudit
      - run: echo "$RUNNER_TEMP/probeaudit" >>"$GITHUB_PATH"
      - name: Check the policies against the evidence
        run: |
          probeaudit audit --check --dir . --report "markdown=$GITHUB_STEP_SUMMARY"
