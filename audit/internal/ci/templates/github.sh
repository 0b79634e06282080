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
