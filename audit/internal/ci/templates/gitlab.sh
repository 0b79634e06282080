is_open() { [ -n "$tip" ]; }
say() { echo "$1"; }
withdraw() { push --delete; } # GitLab then closes the merge request.
propose() {
  # A push option is one line, in which \n stands for a line break.
  description=$(awk '/^<details>/ || (size += length) > 30000 { exit } { printf "%s\\n", $0 }' "$REPORT/pull-request.md")
  push -o merge_request.create -o merge_request.remove_source_branch \
    -o "merge_request.title=$1" -o "merge_request.description=$description"
}
