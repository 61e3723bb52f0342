#!/bin/bash
# The recipes give the numbers of one process, and resume.
# shellcheck source=tests/support/shell.sh
. "$GSA_RES_SOURCE/tests/support/shell.sh"
requires jq parallel
export SYSTEMS=four ALGOS='pcgsa fcgsa' SEEDS=3 HOME=$PWD

for algo in $ALGOS; do
  exits 0 gsa-res --system four --algo "$algo" --runs "$SEEDS" --out "whole/$algo"
done
statistics() { gsa-res compare "$1" --format json | jq -c '[.groups[].statistics], [.tests[].p]'; }
statistics whole > expected
says expected '"feasible_runs":3'

for recipe in loop parallel; do
  export STUDY=$recipe
  exits 0 "$GSA_RES_SOURCE/docs/recipes/$recipe.sh"
  cp "$STUDY/four/fcgsa/1/result.json" first
  echo '{' > "$STUDY/four/fcgsa/2/result.json"
  exits 0 "$GSA_RES_SOURCE/docs/recipes/$recipe.sh"
  cmp first "$STUDY/four/fcgsa/1/result.json"
  statistics "$STUDY" | diff expected -
done
