#!/bin/bash
# Control characters from the input never reach a terminal raw, and files still read back.
# shellcheck source=tests/support/shell.sh
. "$GSA_RES_SOURCE/tests/support/shell.sh"
requires jq script

for code in 001b 0007 007f 0085 009b 061c 200e 200f 202a 202e 2066 2069; do
  name=a\\u${code}z
  raw=$(jq -nj "\"\\u$code\"")
  export ODD=a${raw}z
  echo "{\"name\": \"$name\", \"periods\": 2, \"reservoirs\": [{\"name\": \"$name\", \"inflow\": 1,
    \"storage\": {\"initial\": 1}, \"release\": {\"max\": 1, \"benefit\": 1}}]}" > "$ODD.json"
  echo "{\"$name\": 1}" > wrong.json

  cat > commands << 'END'
for format in text json csv; do
  gsa-res --system "$ODD.json" --format $format --out "$ODD"
  gsa-res check --system "$ODD.json" --format $format
  gsa-res compare "$ODD" "$ODD.json" --format $format
done
gsa-res --system "$ODD.json" --out "$ODD" --skip-existing
gsa-res example four "$ODD/copy"
gsa-res --system wrong.json
gsa-res --system "missing/$ODD"
gsa-res --system four --algo "$ODD"
gsa-res "--$ODD"
END
  exits 2 script -qec 'sh commands' /dev/null < /dev/null
  says out 'reservoir,period,inflow'
  says out 'wrote a'
  ! LC_ALL=C grep -qF "$raw" out || fail "U+$code reached the terminal: $(cat -v out)"

  # JSON and text are as safe in a pipe, which may end on a terminal. CSV is exact there.
  grep -v '^for\|^done' commands | format=json sh > out 2>&1 || true
  ! LC_ALL=C grep -qF "$raw" out || fail "U+$code reached a pipe: $(cat -v out)"
  holds ".system == \"$name\"" "$ODD/result.json"
  exits 0 gsa-res --system "$ODD.json" --format csv
  LC_ALL=C grep -qF "$ODD," out || fail "U+$code is not exact in CSV"
  exits 0 gsa-res check --system "$ODD.json" --schedule "$ODD/schedule.csv"
done
