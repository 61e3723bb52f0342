#!/bin/bash
# Runs the `sh` blocks of each page in order, in a folder of the page's own. A block that follows a
# line such as "Save this as `name`:" is written to that file first. A `text` block straight after
# an `sh` block is output: each of its lines must be printed, apart from its digits and spacing.
# shellcheck source=tests/support/shell.sh
. "$GSA_RES_SOURCE/tests/support/shell.sh"
requires jq parallel
export HOME=$PWD SEEDS=2

outline() { sed -E 's/[0-9][0-9.,e+-]*/0/g; s/ +/ /g; s/ $//' "$1"; }

blocks=0
for page in "$GSA_RES_SOURCE"/README.md "$GSA_RES_SOURCE"/docs/*.md; do
  mkdir -p "$scratch/$(basename "$page")/scripts" && cd "$scratch/$(basename "$page")"
  ln -s "$GSA_RES_SOURCE/docs" docs
  ln -s "$GSA_RES_BUILD/gsa-res" scripts/run
  ln -s /bin/true scripts/test # this is a part of it
  awk '
    /^```/ && file { file = ""; next }
    /^```/ {
      if (saved) file = saved
      else if ($0 == "```sh") file = sprintf("%02d.sh", ++count)
      else if ($0 == "```text" && ran) file = sprintf("%02d.expected", count)
      else file = "/dev/null"
      ran = $0 == "```sh"; saved = ""; next
    }
    file { print > file; next }
    /[Ss]ave this as `[^`]+`:$/ { n = split($0, parts, "`"); saved = parts[n - 1] }
    NF { ran = 0 }' "$page"
  for block in [0-9][0-9].sh; do
    [[ -f $block ]] || continue
    exits 0 bash -eo pipefail "$block"
    blocks=$((blocks + 1))
    [[ -f ${block%.sh}.expected ]] || continue
    cat err >> out
    if outline "${block%.sh}.expected" | grep -vxF -e '...' -e '' -f <(outline out) > missing; then
      fail "$page shows what $(cat "$block") does not print: $(cat missing)"
    fi
  done
done
((blocks >= 10)) || fail "only $blocks blocks were run"
