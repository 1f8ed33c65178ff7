#!/usr/bin/env bash
# Usage: tests/harness/slurm.sh SEESAW
# Starts a private one-node Slurm on loopback, runs a sweep on it with one task cancelled and then
# resubmitted, and compares it with a local sweep. Needs root, slurmctld, slurmd, slurm-client, munge.
set -euo pipefail
seesaw=$(realpath "${1:?give the seesaw program}")
PATH=$PATH:/usr/sbin:/sbin

fail() {
  echo "FAILED: $*" >&2
  tail -n 20 "$home"/*.log "$work"/*.slurm/*/*.log >&2 || true
  exit 1
}

await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.2
  done
  fail "waited a minute for: $*"
}

((EUID == 0)) || { echo "Slurm's node daemon needs root." >&2 && exit 1; }
home=$(mktemp -d)
chmod 755 "$home"
work="$home/a b'\"\$(touch pwned);%a"
export SLURM_CONF=$home/slurm.conf
daemons=()

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

stop_slurm() {
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --partition=test || true
    for _ in {1..25}; do
      [[ -n $(timeout 2 squeue --noheader) ]] || break
      sleep 0.2
    done
  fi
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop_slurm EXIT

free_port() {
  local port
  while port=$(($1 + RANDOM % 5000)); do
    grep -qs ":$(printf %04X $port) " /proc/net/tcp /proc/net/tcp6 || break
  done
  echo $port
}

start_slurm() {
  local host controller_port node_port port
  controller_port=$(free_port 20000)
  node_port=$(free_port 25000)
  host=$(uname -n | cut -d. -f1)
  mkdir "$home/state" "$home/spool"
  (umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
  cat >"$SLURM_CONF" <<END
ClusterName=seesaw
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=test Nodes=$host State=UP
END
  munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
    --pid-file="$home/munge.pid" --seed-file="$home/munge.seed" >"$home/munge.log" 2>&1 &
  daemons+=($!)
  await test -S "$home/munge.socket"
  slurmctld -D >"$home/slurmctld.log" 2>&1 &
  daemons+=($!)
  slurmd -D -N "$host" >"$home/slurmd.log" 2>&1 &
  daemons+=($!)
  node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
  await node_is_idle
  for port in "$controller_port" "$node_port"; do
    grep -qE "7F:$(printf %04X "$port") 0+:0000 0A" /proc/net/tcp || fail "$port is not on loopback"
  done
}

# The daemons bind to the address of the host's name, so that must be a loopback address.
[[ $(getent ahostsv4 "$(uname -n)") == 127.* ]] ||
  fail "$(uname -n) must resolve to a loopback address, or Slurm would listen on the network"
start_slurm

mkdir "$work"
cd "$work"
"$seesaw" convert hamming6-4 "g 'x' \"y\" \$HOME;.clq" >/dev/null
# While the file "hold" exists, this solver hangs on the last graph. Told to stop, it claims to have
# finished, which must not be stored.
cat >solver.sh <<'END'
if [ -e "$2/hold" ] && [ "$1" != johnson8-2-4 ] && [ "$4" = 2 ]; then
  trap 'echo "\"size\": 3"; exit 0' TERM
  echo "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" >"$2/held"
  sleep 1000 &
  wait
fi
exec "$5" solve "$3" -k "$4" --variant maplex --json
END
cat >c.json <<'END'
{"instances": ["johnson8-2-4", "g 'x' \"y\" $HOME;.clq"], "k": [1, 2],
 "cutoff_seconds": 100, "memory_mb": 256,
 "variants": ["seesaw-kplex", "auto", {"name": "v 'x' \"y\" $(touch pwned);", "host": "disemkp", "bound": "gcb"},
   {"name": "external", "command": ["sh", "solver.sh", "{name}", "{config_dir}", "{graph}", "{k}", "{seesaw}"],
    "size_pattern": "\"size\": ?(\\d+)", "tree_pattern": "\"tree_size\": ?(\\d+)"}]}
END
answers() {
  "$seesaw" query "$1" --csv \
    'SELECT instance, k, variant, status, size, tree_size FROM results ORDER BY 1, 2, 3'
}
# As from within another job array, and with a profile that filters what squeue shows.
submit() {
  SLURM_ARRAY_TASK_ID=9 SQUEUE_NAMES=other \
    "$seesaw" sweep c.json --db slurm.db --slurm --partition test --account lab --time 7 --tasks 4
}
expect() { [[ $1 == *"$2"* ]] || fail "expected '$2' in: $1"; }
run_count() { "$seesaw" query slurm.db 'SELECT count(*) FROM runs' --csv | tail -n 1; }

"$seesaw" sweep c.json --db local.db >/dev/null 2>"$home/local.log" || fail "the local sweep"
touch hold
expect "$(submit)" "Submitted 16 runs"
await test -s held
expect "$(squeue --noheader --jobs="$(<held)" --format='%P %a %l')" "test lab 7:00"
expect "$(submit)" "Nothing to submit"
scontrol suspend "$(<held)"
expect "$(submit)" "Nothing to submit"
scontrol resume "$(<held)"
scancel "$(<held)"
await queue_is_empty
[[ $(run_count) == 15 ]] || fail "$(run_count) runs are stored after the cancellation, not 15"

rm hold
expect "$(submit)" "Submitted 1 run "
await queue_is_empty
diff <(answers local.db) <(answers slurm.db) || fail "the answers differ"
[[ $(answers slurm.db | grep -c ,optimal,) == 16 && $(run_count) == 16 ]] || fail "not 16 optimal runs"
expect "$(submit)" "Nothing to submit"
expect "$("$seesaw" merge slurm.db slurm.db.slurm/*/*.db)" "Added 0 runs"
[[ -z $(find "$home" -name pwned) ]] || fail "a name was run as a command"
echo "The sweep on Slurm equals the local one."
