# shellcheck shell=bash
# Sourced by the tests that drive the program. They run in an empty folder, with it on the PATH.
# CTest sets GSA_RES_BUILD and GSA_RES_SOURCE.
set -euo pipefail
PATH=$GSA_RES_BUILD:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "line ${BASH_LINENO[-2]}: $*" >&2
  exit 1
}

# Skips the test, visibly, unless these programs are there.
requires() {
  for tool in "$@"; do
    command -v "$tool" > /dev/null || { echo "SKIPPED: needs $tool" && exit 77; }
  done
}

# Runs a command that must exit with the given code, into the files `out` and `err`.
exits() {
  local expected=$1 status=0
  shift
  "$@" > out 2> err || status=$?
  ((status == expected)) || fail "$* exited with $status, not $expected: $(cat err out)"
}

says() { grep -qE -- "$2" "$1" || fail "no \"$2\" in: $(cat "$1")"; }

holds() { jq -e "$1" "${2:-out}" > /dev/null || fail "not true: $1"; }
