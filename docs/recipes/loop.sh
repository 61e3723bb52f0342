#!/bin/sh
# A study of systems x algorithms x seeds, one run after another. Run it again to resume.
set -u
: "${SYSTEMS:=four ten}" "${ALGOS:=pcgsa fcgsa}" "${SEEDS:=10}" "${STUDY:=study}"

for system in $SYSTEMS; do
  for algo in $ALGOS; do
    for seed in $(seq "$SEEDS"); do
      gsa-res --system "$system" --algo "$algo" --seed "$seed" --quiet --skip-existing \
        --out "$STUDY/$(basename "$system" .json)/$algo/$seed" > /dev/null
      status=$?
      # A search that finds nothing (4) is a result too.
      [ "$status" -eq 0 ] || [ "$status" -eq 4 ] || exit "$status"
    done
  done
done
gsa-res compare "$STUDY"
