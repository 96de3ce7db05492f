# shellcheck shell=bash
# For tests in the shell: the source folder, a scratch folder, and results in TAP.

# shellcheck disable=SC2034 # the tests use it
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cases=0

# check NAME COMMAND...: what the command prints is shown only if it fails.
check() {
  cases=$((cases + 1))
  if ("${@:2}") >"$scratch/log" 2>&1; then
    echo "ok $cases $1"
  else
    echo "not ok $cases $1"
    cat "$scratch/log" >&2
  fi
}

finish() {
  echo "1..$cases"
}
