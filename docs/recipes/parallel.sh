#!/bin/sh
# The same study with GNU parallel, one run on each core. Run it again to resume.
set -eu
: "${SYSTEMS:=four ten}" "${ALGOS:=pcgsa fcgsa}" "${SEEDS:=10}" "${STUDY:=study}"
export STUDY

# A search that finds nothing (4) is a result too.
# shellcheck disable=SC2016,SC2046,SC2086  # the lists split into words, and parallel expands $STUDY
parallel --halt soon,fail=1 \
  'gsa-res --system {1} --algo {2} --seed {3} --threads 1 --quiet --skip-existing \
     --out "$STUDY"/{1/.}/{2}/{3} > /dev/null || [ $? -eq 4 ]' \
  ::: $SYSTEMS ::: $ALGOS ::: $(seq "$SEEDS")
gsa-res compare "$STUDY"
