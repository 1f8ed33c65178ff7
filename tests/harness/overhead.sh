#!/usr/bin/env bash
# Usage: tests/harness/overhead.sh SEESAW [runs GRAPHS | jobs]
# Measures the harness. "runs" sweeps that many triangles with 6 values of k and
# 17 variants, then resumes, and gives the CPU time of each. "jobs" times the same CPU-bound sweep
# with one job and with two.
set -euo pipefail
seesaw=$(realpath "${1:?give the seesaw program}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

timed() {
  local start=${EPOCHREALTIME/[.,]/}
  "$seesaw" sweep c.json "$@" >/dev/null 2>log || { tail log >&2 && exit 1; }
  echo $(((${EPOCHREALTIME/[.,]/} - start) / 1000))
}

if [[ ${2:-runs} == runs ]]; then
  graphs=${3:-219}
  for ((i = 0; i < graphs; ++i)); do printf 'p edge 3 3\ne 1 2\ne 1 3\ne 2 3\n' >"$i.clq"; done
  variants=$(for ((i = 0; i < 17; ++i)); do
    echo "{\"name\": \"v$i\", \"host\": \"kplex\", \"bound\": \"seesaw\"}"
  done | paste -sd,)
  echo "{\"instances\": [\"*.clq\"], \"k\": [2, 3, 4, 5, 6, 7], \"variants\": [$variants]}" >c.json
  TIMEFORMAT='%U s user, %S s system'
  echo "$((graphs * 6 * 17)) runs:"
  time timed --jobs 2 >/dev/null
  echo "resuming, with a database of $(du -m results/c.db | cut -f1) MB:"
  time timed --jobs 2 >/dev/null
else
  echo '{"instances": ["keller4"], "k": 2, "variants": ["seesaw-mkp"], "repeats": 12}' >c.json
  for round in 1 2 3; do
    one=$(timed --jobs 1 --db "one$round.db")
    two=$(timed --jobs 2 --db "two$round.db")
    echo "one job: $one ms; two jobs: $two ms; speed-up: $((100 * one / two))%"
  done
fi
