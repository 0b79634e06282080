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
