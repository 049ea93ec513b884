#!/usr/bin/env bash
# Times the macro as a user meets it: in a new project with Cargo's default profiles.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cd "$project"
export CARGO_TARGET_DIR="$project/target" CARGO_INCREMENTAL=0
cargo init --quiet --lib --name timed --vcs none
echo "tight-interval = { path = \"$root\" }" >> Cargo.toml
cp "$root/Cargo.lock" .

# One function a line.
tail -n +2 "$root/dev/corpus/data/formulas.tsv" | while IFS=$'\t' read -r name _ _ variables formula; do
  parameters=$(sed -E 's/=[^ ]+/: Interval,/g' <<< "$variables")
  echo "pub fn $name($parameters) -> Interval { interval!($formula) }"
done > functions
sed -E 's/^/#[enclose] /; s/Interval/f64/g; s/interval!\((.*)\) \}$/\1 }/' functions > annotated

# Seconds that a Cargo command takes on the functions on standard input.
seconds() {
  { echo '#![allow(unused_braces, unused_imports)] use std::f64::consts::PI; use tight_interval::{Interval, enclose, interval};'; cat; } > src/lib.rs
  local TIMEFORMAT=%R
  { time cargo "$@" --quiet; } 2>&1
}

count=$(wc -l < functions)
for command in check 'build --release'; do
  echo "cargo $command: dependencies $(seconds $command < /dev/null) s"
  seconds $command < functions | awk -v n="$count" '{ printf "  a formula, on average: %.3f s\n", $1 / n }'
  seconds $command < annotated | awk -v n="$count" '{ printf "  a function with #[enclose], on average: %.3f s\n", $1 / n }'
done

echo "cargo check of one formula alone, the slowest:"
while read -r line; do
  echo "  $(seconds check <<< "$line") s $(cut -d' ' -f3 <<< "${line%%(*}")"
done < functions | sort -rn | sed -n 1,5p

terms() { for i in $(seq "$1"); do printf "$2" $((i % $3)) $(((7 * i + 1) % $3)) "$i"; done; }
echo "Large formulas, check and release build:"
for large in \
  "1000 operations, 3 variables|$(terms 200 '(v[%d] * v[%d] + %d).sin() * v[0] + ' 3) 0" \
  "1000 operations, 50 variables|$(terms 250 'v[%d] * v[%d] / (%d + v[0]) + ' 50) 0"; do
  line="pub fn large(v: &[Interval]) -> Interval { interval!(${large#*|}) }"
  echo "  ${large%%|*}: $(seconds check <<< "$line") s, $(seconds build --release <<< "$line") s"
done
