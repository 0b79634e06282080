open=$(gh pr list --head "$BRANCH" --state open --json number,isCrossRepository \
  --jq 'map(select(.isCrossRepository | not))[0].number // empty')
is_open() { [ -n "$open" ]; }
withdraw() { gh pr close "$open" --delete-branch --comment "The evidence on the default branch is current."; }
propose() {
  git push --quiet --force origin "$BRANCH"
  if is_open; then
    gh pr edit "$open" --title "$1" --body-file "$REPORT/pull-request.md"
  else
    gh pr create --head "$BRANCH" --title "$1" --body-file "$REPORT/pull-request.md"
  fi
}
