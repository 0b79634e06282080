open=$(git ls-remote --heads origin "$BRANCH")
is_open() { [ -n "$open" ]; }
withdraw() { git push --quiet origin --delete "$BRANCH"; } # GitLab then closes the merge request.
propose() {
  # A push option is one line, in which \n stands for a line break.
  description=$(awk '/^<details>/ || (size += length) > 30000 { exit } { printf "%s\\n", $0 }' "$REPORT/pull-request.md")
  git push --quiet --force -o merge_request.create -o merge_request.remove_source_branch \
    -o "merge_request.title=$1" -o "merge_request.description=$description" origin "$BRANCH"
}
