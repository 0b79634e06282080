# Probes every provider daily, and keeps one pull request in step with what changed. The job that reads the
# providers' answers cannot write to the repository, and the job that can write talks to no provider.
# It sends bad keys only, unless you add the secret PROBEAUDIT_KEYS, with a VARIABLE=key on each line.
# The variables in the providers' addresses and headers go there too.
name: Key drift

on:
  schedule:
    - cron: "23 5 * * *"
  workflow_dispatch:

permissions: {}

concurrency: probeaudit-drift

jobs:
  probe:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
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
      - name: Probe, and refresh the evidence
        env:
          PROBEAUDIT_KEYS: ${{ secrets.PROBEAUDIT_KEYS }}
        run: |
          if [ -n "$PROBEAUDIT_KEYS" ]; then
            (umask 077 && printf '%s\n' "$PROBEAUDIT_KEYS" >"$RUNNER_TEMP/keys.env")
            set -- --with-keys --env-file "$RUNNER_TEMP/keys.env"
          fi
          # The workspace is trusted with PROBEAUDIT_KEYS, and with no variable of the runner's.
          export PROBEAUDIT_HOME="$RUNNER_TEMP/probeaudit-home"
          probeaudit trust --dir .
          probeaudit refresh --dir . --ignore-environment --out "$RUNNER_TEMP/report" \
            --max-age 45d --report "markdown=$GITHUB_STEP_SUMMARY" "$@" || [ $? = 1 ]
          # Exit code 1 is a change, which the next job makes a pull request of. This one fails if it needs a person.
          cat "$RUNNER_TEMP/report/attention.txt"
          test ! -s "$RUNNER_TEMP/report/attention.txt"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: drift-report
          path: ${{ runner.temp }}/report

  pull-request:
    needs: probe
    if: ${{ !cancelled() && (github.event_name == 'schedule' || github.ref_name == github.event.repository.default_branch) }}
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: drift-report
          path: ${{ runner.temp }}/report
      - name: Open, update or close the pull request
        env:
          BRANCH: probeaudit/drift
          REPORT: ${{ runner.temp }}/report
          RUN_URL: ${{ github.server_url }}/${{ github.repository }}/actions/runs/${{ github.run_id }}
          GH_TOKEN: ${{ github.token }}
          GIT_AUTHOR_NAME: github-actions[bot]
          GIT_AUTHOR_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
          GIT_COMMITTER_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
        run: |
          open=$(gh pr list --head "$BRANCH" --state open --json number,isCrossRepository \
            --jq 'map(select(.isCrossRepository | not))[0].number // empty')
          is_open() { [ -n "$open" ]; }
          # A squashed commit is in no branch's history, so only its pull request can tell that it was merged.
          is_merged() {
            merged=$(gh pr list --head "$BRANCH" --state merged --json headRefOid --jq '.[].headRefOid') || exit 1
            echo "$merged" | grep -Fqx "$1"
          }
          remedy="Merge it through a pull request, or delete it,"
          say() { echo "$1" | tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}"; }
          withdraw() {
            gh pr close "$open" --comment "The evidence on the default branch is current."
            push --delete
          }
          propose() {
            push
            if is_open; then
              # gh pr edit would ask for the reviewers' teams, which the workflow's token may not read.
              gh api --silent --method PATCH "repos/{owner}/{repo}/pulls/$open" --raw-field "title=$1" --raw-field "body=$2"
            else
              gh pr create --head "$BRANCH" --title "$1" --body "$2"
            fi
          }
          # One pull request follows the newest report. It is left alone when the run could not tell.
          if [ ! -f "$REPORT/refresh.patch" ]; then
            echo "The run could not tell, so there is nothing to publish."
            exit 0
          fi
          # A change that cannot become a pull request fails the job.
          leave() {
            say "$1"
            test ! -s "$REPORT/refresh.patch" || exit 1
            exit 0
          }
          # The job knows its own commit by this name. Adding to a commit, amending it or rebasing it gives another committer.
          export GIT_COMMITTER_NAME="probeaudit drift job"
          tip=$(git ls-remote --heads origin "refs/heads/$BRANCH")
          if [ -n "$tip" ]; then
            git fetch --quiet --depth 2 origin "refs/heads/$BRANCH"
            tip=$(git rev-parse FETCH_HEAD)
            if [ "$(git log -1 --format=%cn "$tip")" != "$GIT_COMMITTER_NAME" ] && ! is_merged "$tip"; then
              leave "The branch $BRANCH has somebody else's commit, so it is left as it is. $remedy to get changes again."
            fi
          fi
          # The lease refuses the push if somebody has pushed since.
          push() { git push --quiet --force-with-lease="$BRANCH:$tip" "$@" origin "$BRANCH"; }
          if is_open && git diff --name-only -z "$tip^" "$tip" | tr '\0' '\n' | grep -Fxf "$REPORT/unknown.txt"; then
            leave "That provider is held, so the open change to its policy stays."
          fi
          describe() {
            if [ -n "${RUN_URL:-}" ]; then
              printf 'The full report is drift.html, in the artifacts of [this run](%s).\n\n' "$RUN_URL"
            fi
            cat "$REPORT/pull-request.md"
          }
          if [ -s "$REPORT/refresh.patch" ]; then
            git checkout --quiet -B "$BRANCH"
            # The patch comes from the job that read the providers' answers, so it may not change a job.
            git apply --index --whitespace=nowarn --exclude '.github/workflows/*' --exclude '.github/actions/*' \
              --exclude '.gitlab*.yml' "$REPORT/refresh.patch"
            git commit --quiet --file "$REPORT/commit.txt"
            description=$(describe)
            propose "$(head -n 1 "$REPORT/commit.txt")" "$description"
          elif is_open; then
            withdraw
          fi
