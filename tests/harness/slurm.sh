#!/usr/bin/env bash
# Usage: tests/harness/slurm.sh SEESAW [CASE...]
# Starts a private one-node Slurm on loopback, and runs the cases below on it, side by side.
# Needs root, slurmctld, slurmd, slurm-client and munge.
set -euo pipefail
seesaw=$(realpath "${1:?give the seesaw program}")
shift
(($# > 0)) ||
  set -- time_limit suspension own_solver cancellation array_size queue_listing memory one_solve
PATH=$PATH:/usr/sbin:/sbin

fail() {
  echo "FAILED: $*" >&2
  tail -n 20 "$home"/slurm*.log ./*.slurm/*/*.log >&2 || true
  exit 1
}

await() {
  for _ in {1..900}; do
    "$@" && return
    sleep 0.2
  done
  fail "waited three minutes for: $*"
}

((EUID == 0)) || { echo "Slurm's node daemon needs root." >&2 && exit 1; }
home=$(mktemp -d)
chmod 755 "$home"
export SLURM_CONF=$home/slurm.conf
daemons=()

stop_slurm() {
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --user=root || true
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
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=100
MaxArraySize=5
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=16 RealMemory=40000
PartitionName=test Nodes=$host State=UP
PartitionName=thin Nodes=$host State=UP MaxMemPerCPU=500
PartitionName=short Nodes=$host State=UP Default=YES DefaultTime=1 MaxTime=10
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

expect() { [[ $1 == *"$2"* ]] || fail "expected '$2' in: $1"; }
rows() { "$seesaw" query "${2:-slurm.db}" "$1" --csv | tail -n +2 | paste -sd ' '; }
# As from within another job array, and with a profile that filters what squeue shows.
submit() {
  SLURM_ARRAY_TASK_ID=9 SQUEUE_NAMES=other "$seesaw" sweep c.json --db slurm.db --slurm "$@" 2>&1
}
# The jobs of this case, whose folder is their working one.
own_jobs() { squeue --noheader --array --format="$1 %Z" | grep -F " $PWD/" | cut -d ' ' -f 1; }
all_ended() { [[ -z $(own_jobs %i) ]]; }

# While the file "hold" exists, this solver hangs at k = 2, except on johnson8-2-4. Told to stop, it
# claims to have finished, which must not be stored.
write_solver() {
  touch hold
  cat >solver.sh <<'END'
if [ -e "$2/hold" ] && [ "$1" != johnson8-2-4 ] && [ "$4" = 2 ]; then
  trap 'echo "\"size\": 3"; exit 0' TERM
  echo "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" >"$2/held"
  sleep 1000 &
  wait
fi
exec "$5" solve "$3" -k "$4" --variant maplex --json
END
}
external='{"name": "external",
  "command": ["sh", "solver.sh", "{name}", "{config_dir}", "{graph}", "{k}", "{seesaw}"],
  "size_pattern": "\"size\": ?(\\d+)", "tree_pattern": "\"tree_size\": ?(\\d+)"}'

# configure K_VALUES CUTOFF [VARIANT [GRAPH]]
configure() {
  echo "{\"instances\": [\"${4:-hamming6-4}\"], \"k\": [$1], \"cutoff_seconds\": $2,
         \"variants\": [${3:-\"auto\"}]}" >c.json
}

# A sweep of awkward names, with one task cancelled and then resubmitted, equals a local one.
case_cancellation() {
  "$seesaw" convert hamming6-4 "g 'x' \"y\" \$HOME;.clq" >/dev/null
  write_solver
  cat - <(echo "$external]}") >c.json <<'END'
{"instances": ["johnson8-2-4", "g 'x' \"y\" $HOME;.clq"], "k": [1, 2],
 "cutoff_seconds": 100, "memory_mb": 256,
 "variants": ["seesaw-kplex", "auto",
   {"name": "v 'x' \"y\" $(touch pwned);", "host": "disemkp", "bound": "gcb"},
END
  local options=(--partition test --account lab --time 7 --tasks 4)
  expect "$(submit "${options[@]}")" "Submitted 16 runs"
  await test -s held
  expect "$(squeue --noheader --jobs="$(<held)" --format='%P %a %l')" "test lab 7:00"
  expect "$(submit "${options[@]}")" "Nothing to submit"
  scontrol suspend "$(<held)"
  expect "$(submit "${options[@]}")" "Nothing to submit"
  scontrol resume "$(<held)"
  scancel "$(<held)"
  await all_ended
  expect "$(rows 'SELECT status, count(*) FROM runs GROUP BY 1')" "optimal,15"

  rm hold
  expect "$(submit "${options[@]}")" "Submitted 1 run "
  "$seesaw" sweep c.json --db local.db >/dev/null 2>"$home/local.log" || fail "the local sweep"
  await all_ended
  local answers='SELECT instance, k, variant, status, size, tree_size FROM results ORDER BY 1, 2, 3'
  expect "$(rows "$answers")" "$(rows "$answers" local.db)"
  expect "$(rows 'SELECT status, count(*) FROM runs GROUP BY 1')" "optimal,16"
  expect "$(submit "${options[@]}")" "Nothing to submit"
  expect "$("$seesaw" merge slurm.db slurm.db.slurm/*/*.db)" "Added 0 runs"
  [[ -z $(find "$home" -name pwned) ]] || fail "a name was run as a command"
}

case_time_limit() {
  write_solver
  configure '1, 2, 3' 150 "$external"
  expect "$(submit --time 2)" "a hard run would never be stored"
  expect "$(submit --time 11)" "would never start"
  expect "$(submit --tasks 1)" "Submitted 3 runs"
  await test -s held
  # The partition's default is a minute.
  expect "$(squeue --noheader --jobs="$(<held)" --format=%l)" "10:00"
  scontrol update JobId="$(<held)" EndTime=now+1
  await all_ended
  expect "$(cat slurm.db.slurm/*/task-0.log)" "DUE TO TIME LIMIT"
  [[ $(rows 'SELECT k, status FROM results') == 1,optimal ]] || fail "not just the first run"
  rm hold
  expect "$(submit)" "Submitted 2 runs"
  await all_ended
  expect "$(rows 'SELECT status, count(*) FROM runs GROUP BY 1')" "optimal,3"
}

# The solver needs a second more once it goes on, and the job is suspended past its cutoff.
case_suspension() {
  cat >solver.sh <<'END'
echo "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" >"$2/held"
until [ -e "$2/resumed" ]; do sleep 0.1; done
sleep 1
exec "$5" solve "$3" -k "$4" --variant maplex --json
END
  configure 2 10 "$external"
  expect "$(submit)" "Submitted 1 run "
  await test -s held
  scontrol suspend "$(<held)"
  sleep 15
  scontrol resume "$(<held)"
  touch resumed
  await all_ended
  [[ $(rows 'SELECT status FROM runs') == optimal ]] || fail "a suspended run was stored as it was"
  expect "$(cat slurm.db.slurm/*/task-0.log)" "running it again"
}

# Neither run can finish. The first is suspended past its cutoff, and the second is cancelled.
case_own_solver() {
  configure '4, 5' 4 '"kplex"' johnson32-2-4
  expect "$(submit --tasks 1)" "Submitted 2 runs"
  has_logged() { grep -qsF "$1" slurm.db.slurm/*/task-0.log; }
  await has_logged "to do"
  local task
  task=$(own_jobs %i | grep _)
  scontrol suspend "$task"
  sleep 7
  scontrol resume "$task"
  await has_logged "[1/2]"
  scancel "$task"
  await all_ended
  [[ $(rows 'SELECT k, status, cpu_seconds > 3 FROM results') == 4,timeout,1 ]] ||
    fail "not the solver's own timeout: $(rows 'SELECT k, status, cpu_seconds FROM results')"
}

case_array_size() {
  configure '1, 2, 3, 4, 5, 6, 7' 10 '"auto"' c-fat200-1
  expect "$(submit --sbatch=--constraint=absent)" "nothing is submitted"
  [[ $(ls -A slurm.db.slurm) == lock ]] || fail "a refused array left its plans behind"
  expect "$(submit)" "of 5 tasks"
  await all_ended
  expect "$(rows 'SELECT status, count(*) FROM runs GROUP BY 1')" "optimal,7"
}

# Held jobs are listed in the order of their numbers, so ours lie between two without a name.
case_queue_listing() {
  configure '1, 2' 10
  nameless() { sbatch --quiet --hold --job-name= --chdir="$PWD/." --wrap=true; }
  nameless
  expect "$(submit --sbatch=--hold)" "Submitted 2 runs"
  nameless
  expect "$(submit)" "Still queued: 2 runs"
}

case_memory() {
  configure 1 10
  expect "$(submit --sbatch=--hold)" "Submitted 1 run "
  expect "$(own_jobs %m)" 2688M
  configure 3 10
  expect "$(submit --sbatch=--hold --partition thin)" "1 core, 500 MB"
  expect "$(submit --partition thin --total-memory 9000)" "at most 8000 MB"
  sed -i 's/"k": \[3\]/"k": 2, "memory_mb": 200/' c.json
  expect "$(submit --sbatch=--hold --sbatch=--mem-per-cpu=700)" "Submitted 1 run "
  expect "$(own_jobs %m)" 700M
}

# spread_solve GRAPH K SIZE OPTION... repeats one command until the solve is optimal. In the first
# round it cancels a task that is searching.
spread_solve() {
  local command=("$seesaw" solve "$1" -k "$2" --checkpoint c --slurm "${@:4}") answer
  expect "$("${command[@]}" 2>&1)" "Submitted 2 tasks"
  has_begun() { grep -qs searching c.slurm/*/task-0.log; }
  await has_begun
  scancel "$(own_jobs %i | grep '_0$')"
  for _ in {1..20}; do
    await all_ended
    answer=$("${command[@]}" 2>&1)
    [[ $answer == *unfinished* ]] || break
  done
  expect "$answer" "status       optimal"
  expect "$("$seesaw" verify "$1" -k "$2" - <<<"$answer")" "valid: a $2-plex of size $3"
  expect "$(cat c.slurm/*/task-0.log)" "CANCELLED"
  expect "$(cat c.slurm/*/task-0.log)" "saved what is left"
  expect "$(cat c.slurm/*/task-1.log)" "saved what is left"
}

# Slurm's shortest limit is a minute, so here the cutoff stands in for it.
case_one_solve() { spread_solve hamming8-4 4 25 --tasks 2 --cutoff 0.7; }

# Takes some minutes, so it runs only when named. LONG_SOLVE is "GRAPH K SIZE".
case_long_solve() {
  # shellcheck disable=SC2086
  spread_solve ${LONG_SOLVE:?} --tasks 2 --time 1
}

declare -A running
for name; do
  work="$home/$name a'\"\$(touch pwned);%a"
  mkdir "$work"
  (
    cd "$work"
    "case_$name"
    echo "passed: $name"
  ) &
  running[$name]=$!
done
failed=()
for name; do wait "${running[$name]}" || failed+=("$name"); done
((${#failed[@]} == 0)) || { echo "FAILED: ${failed[*]}" >&2 && exit 1; }
