#!/bin/sh -e
# A stand-in for gh, with a workflow's token. It keeps the pull requests in $FORGE/pulls.json, newest first, and logs
# each change. It refuses a call, a flag or a field that it does not know.
fail() { echo "gh: $*" >&2; exit 1; }
pulls() { jq "$@" "$FORGE/pulls.json"; }
change() {
  echo "$1" >>"$FORGE/log"
  shift
  changed=$(pulls "$@")
  printf '%s\n' "$changed" >"$FORGE/pulls.json"
}
need_open() { pulls -e "any(.number == $1 and .state == \"OPEN\")" >/dev/null || fail "#$1 is not open"; }

command=$1
shift
if [ "$command" = pr ]; then command=$1 && shift; fi
[ "$command" != edit ] || fail "GraphQL: Resource not accessible by integration (repository.pullRequest.reviewRequests)"
state=open
while [ $# -gt 0 ]; do
  case "$command $1" in
  "list --head" | "create --head") head=$2 && shift ;;
  "list --state") state=$2 && shift ;;
  "list --json") fields=$2 && shift ;;
  "list --jq") filter=$2 && shift ;;
  "create --title" | "close --comment") shift ;;
  "create --body") printf '%s' "$2" >"$FORGE/body" && shift ;;
  "api --method") method=$2 && shift ;;
  "api --raw-field") case $2 in body=*) printf '%s' "${2#body=}" >"$FORGE/body" ;; esac && shift ;;
  "api --silent") ;;
  "api repos/{owner}/{repo}/pulls/"* | "close "[0-9]*) number=${1##*/} ;;
  *) fail "unknown argument: $1" ;;
  esac
  shift
done

case $command in
list)
  pulls -r --arg head "$head" --arg state "$state" --arg fields "$fields" '
    ($fields | split(",")) as $fields
    | if $fields - ["number", "isCrossRepository", "headRefOid"] != [] then error("Unknown JSON field") else . end
    | map(select(.headRefName == $head and .state == ($state | ascii_upcase))
      | with_entries(select(.key | IN($fields[]))))
    | '"$filter"
  ;;
create)
  tip=$(git -C "$FORGE/app.git" rev-parse --verify "refs/heads/$head")
  pulls -e 'all(.state != "OPEN" or .isCrossRepository)' >/dev/null || fail "a pull request for $head already exists"
  change create --arg head "$head" --arg tip "$tip" \
    '[{number: (length + 1), state: "OPEN", isCrossRepository: false, headRefName: $head, headRefOid: $tip}] + .'
  ;;
api)
  [ "$method" = PATCH ] || fail "Not Found (HTTP 404)"
  need_open "$number"
  change edit .
  ;;
close)
  need_open "$number"
  change close "map(select(.number == $number).state = \"CLOSED\")"
  ;;
*) fail "unknown command: $command" ;;
esac
