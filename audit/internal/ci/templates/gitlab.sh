is_open() { [ -n "$tip" ]; }
is_merged() { false; } # GitLab deletes a merged branch, and the token cannot ask about one that was kept.
remedy="Delete it"
say() { echo "$1"; }
withdraw() { push --delete; } # GitLab then closes the merge request.
propose() {
  # A push option is one line, in which \n stands for a line break.
  one_line=$(printf '%s\n' "$2" |
    awk '/^<details>/ || (size += length) > 30000 { is_cut = 1 } !is_cut { printf "%s\\n", $0 }')
  status=0
  answer=$(push -o merge_request.create -o merge_request.remove_source_branch \
    -o "merge_request.title=$1" -o "merge_request.description=$one_line" 2>&1) || status=$?
  printf '%s\n' "$answer"
  # GitLab takes the push and only warns, if it cannot act on an option.
  case $answer in *"Error encountered with push options"*)
    say "GitLab took the branch $BRANCH, but did not open or update its merge request. Its warning above says why."
    exit 1
  esac
  return "$status"
}
