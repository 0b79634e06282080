open=$(gh pr list --head "$BRANCH" --state open --json number,isCrossRepository \
  --jq 'map(select(.isCrossRepository | not))[0].number // empty')
is_open() { [ -n "$open" ]; }
say() { echo "$1" | tee -a "${GITHUB_STEP_SUMMARY:-/dev/null}"; }
withdraw() {
  gh pr close "$open" --comment "The evidence on the default branch is current."
  push --delete
}
propose() {
  push
  if is_open; then
    gh pr edit "$open" --title "$1" --body-file "$REPORT/pull-request.md"
  else
    gh pr create --head "$BRANCH" --title "$1" --body-file "$REPORT/pull-request.md"
  fi
}
