# One pull request follows the newest report. It is left alone when the run could not tell.
if [ ! -f "$REPORT/refresh.patch" ]; then
  echo "The run could not tell, so there is nothing to publish."
  exit 0
fi
if is_open; then
  git fetch --quiet --depth 2 origin "$BRANCH"
  if git diff --name-only -z FETCH_HEAD^ FETCH_HEAD | tr '\0' '\n' | grep -Fxf "$REPORT/unknown.txt"; then
    echo "That provider is held, so the open change to its policy stays."
    exit 0
  fi
fi
if [ -s "$REPORT/refresh.patch" ]; then
  git checkout --quiet -B "$BRANCH"
  # The patch comes from the job that read the providers' answers, so it may not change a job.
  git apply --index --whitespace=nowarn --exclude '.github/workflows/*' --exclude '.github/actions/*' \
    --exclude '.gitlab*.yml' "$REPORT/refresh.patch"
  git commit --quiet --file "$REPORT/commit.txt"
  propose "$(head -n 1 "$REPORT/commit.txt")"
elif is_open; then
  withdraw
fi
