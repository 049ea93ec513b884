#!/usr/bin/env bash
# Builds tight-interval with default flags and its peers with theirs, and times them in turn.
set -euo pipefail
cd "$(dirname "$0")"
unset RUSTFLAGS
target=${CARGO_TARGET_DIR:-target}

# inari builds GMP and MPFR from source.
if ! { command -v m4 && command -v make && command -v cc; } > /dev/null; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update && $sudo apt-get install -y m4 make gcc
fi
cargo build --release --features ours --target-dir "$target/ours"
RUSTFLAGS=-Ctarget-cpu=haswell cargo build --release --features theirs --target-dir "$target/theirs"

for _ in 1 2 3; do
  "$target/ours/release/ours"
  "$target/theirs/release/theirs"
done | awk -F'\t' '
  { if (!(($1, $2) in ns) || $NF < ns[$1, $2]) ns[$1, $2] = $NF }
  NF == 4 { kind[$1] = $3 }
  END {
    split("Avx512 Fma Portable", backends, " ")
    for (j = 0; j < 2; j++) {
      k = j ? "chained calls" : "independent calls"
      printf "10 multiplications and 5 additions, %s: f64 %.1f ns, inari %.0f ns, maryada %.0f ns\n", k, ns[k, "f64"], ns[k, "inari"], ns[k, "maryada"]
      for (i = 1; i <= 3; i++) if (ours = ns[k, backends[i]])
        printf "  %-9s %6.1f ns  %5.1f times the time of f64  %5.1f times the speed of inari\n", backends[i], ours, ours / ns[k, "f64"], ns[k, "inari"] / ours
    }
    for (i = 1; i <= 3; i++) if (ours = ns["macro calls", backends[i]])
      printf "The same in a macro, independent calls: %-9s %6.1f ns  %5.1f times the speed of inari\n", backends[i], ours, ns["independent calls", "inari"] / ours
    split("exp ln sin atan", functions, " ")
    for (i = 1; i <= 4; i++) {
      f = functions[i]
      printf "%-5s ours %5.1f ns, inari %5.0f ns, maryada %5.0f ns  %5.1f times the speed of inari\n", f, ns[f, "ours"], ns[f, "inari"], ns[f, "maryada"], ns[f, "inari"] / ns[f, "ours"]
    }
    for (f in kind) for (i = 0; i < 2; i++) {
      group = i ? kind[f] : "all"
      count[group]++; logs[group, 0] += log(ns[f, "ours"]); logs[group, 1] += log(ns[f, "inari"])
    }
    split("all rational other", groups, " ")
    for (i = 1; i <= 3; i++) {
      g = groups[i]
      printf "corpus, %-8s (%3d): our tight call %4.0f ns, inari as written %5.0f ns\n", g, count[g], exp(logs[g, 0] / count[g]), exp(logs[g, 1] / count[g])
    }
  }'
