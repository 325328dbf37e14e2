#!/usr/bin/env bash
# Runs a census as a job array on a private Slurm that listens on loopback only, pre-empts a
# task, and compares the merged shards with a local census. It needs root, and on Debian it
# installs what is missing.
set -euo pipefail
script=$(realpath "$0")
cd "$(dirname "$script")/.."
PATH="$PATH:/usr/sbin"

fail() {
  echo "slurm.sh: $*" >&2
  exit 1
}

if ! (for program in slurmctld slurmd sbatch munged nauty-geng; do command -v $program || exit; done) >/dev/null; then
  export DEBIAN_FRONTEND=noninteractive
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends slurmctld slurmd slurm-client munge nauty >/dev/null
fi

# The daemons listen on the address of the host's name, so that has to be loopback.
if [[ "$(getent ahostsv4 "$(uname -n)" | awk '{ print $1 }' | sort -u)" != 127.0.0.1 ]]; then
  [[ "$(uname -n)" != localhost ]] && unshare --uts true || fail "the host's name must resolve to 127.0.0.1"
  exec unshare --uts sh -c 'hostname localhost && exec "$0"' "$script"
fi
host=$(uname -n)
host=${host%%.*}

work=$(mktemp -d)
daemons=()
cleanup() {
  local status=$?
  set +e
  touch "$work/open"
  if ((${#daemons[@]} == 3)); then
    timeout 5 scancel --user=root
    for _ in {1..25}; do
      [[ -n "$(timeout 2 squeue --noheader)" ]] || break
      sleep 0.2
    done
  fi
  for pid in "${daemons[@]}"; do
    kill "$pid"
    wait "$pid"
  done
  ((status == 0)) || tail -n 15 "$work"/*.log "$work"/*/shard-*.log >&2
  rm -rf "$work"
}
trap cleanup EXIT

# start runs a daemon, to be stopped before those that were started earlier.
start() {
  "$@" >"$work/$1.log" 2>&1 &
  daemons=($! "${daemons[@]}")
}

await() {
  local deadline=$((SECONDS + 60))
  until eval "$1"; do
    ((SECONDS < deadline)) || fail "gave up waiting for: $1"
    sleep 0.2
  done
}

# listeners prints the addresses that listen on a port, in the kernel's hexadecimal.
listeners() {
  cat /proc/net/tcp* | awk -v port="$(printf %04X "$1")" '$4 == "0A" && sub(":" port "$", "", $2) { print $2 }'
}

port=16817
while [[ -n "$(listeners $port; listeners $((port + 1)))" ]]; do port=$((port + 2)); done

mkdir "$work"/{bin,state,spool}
go build -buildvcs=false -o "$work/bin/nonclash" ./cmd/nonclash
cd "$work"
export PATH="$work/bin:$PATH" SLURM_CONF="$work/slurm.conf"
cat >slurm.conf <<EOF
ClusterName=census
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
NodeName=$host NodeAddr=127.0.0.1 CPUs=3
PartitionName=spare Nodes=$host PriorityTier=1 Default=YES
PartitionName=urgent Nodes=$host PriorityTier=2
EOF
(umask 077 && head -c 128 /dev/urandom >munge.key)
start munged -F -f --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --seed-file="$work/munged.seed"
await '[[ -S munge.socket ]]'
start slurmctld -D
start slurmd -D -N "$host"
for own in $port $((port + 1)); do
  await "[[ -n \$(listeners $own) ]]"
  [[ "$(listeners "$own")" == 0100007F ]] || fail "port $own is open beyond loopback"
done
await '[[ $(sinfo --noheader --format=%t) == idle ]]'

# This filter holds each task in mid-stream until the file "open" exists.
cat >bin/gate <<EOF
#!/bin/sh
awk '{ print } NR == 500 { fflush(); system("touch $work/held.\$SLURM_JOB_ID; until [ -e $work/open ]; do sleep 0.2; done") }'
EOF
chmod +x bin/gate

folder="it's 100%j \$(touch spoilt) \"odd\""
nonclash census slurm --geng '-c 8' --filter gate --measures all --rows --shards 3 --dir "$folder" --submit \
  --max-array-size 2 --sbatch='--comment=a "b" #1'
[[ $(squeue --noheader --format=%k | sort -u) == 'a "b" #1' ]] || fail "an option was not quoted"
await '[[ $(ls held.?* 2>/dev/null | wc -l) == 3 ]]'
sleep 1
if nonclash census merge "$folder" 2>/dev/null; then fail "unfinished shards were merged"; fi

sbatch --partition=urgent --cpus-per-task=3 --output=/dev/null --wrap="touch $work/open"
await '[[ -e open ]]'
await '[[ -z $(squeue --noheader) ]]'
for shard in 0 1 2; do
  grep -q '^Resuming after' "$folder/shard-$shard.log" || fail "shard $shard did not resume"
done

nonclash census merge "$folder" --csv merged.csv >merged.txt
nonclash census --geng '-c 8' --measures all --csv local.csv >local.txt
diff <(sed "s/ | gate//" merged.txt) local.txt
diff <(cut -d, -f2- merged.csv | sort) <(cut -d, -f2- local.csv | sort)
[[ ! -e spoilt ]] || fail "a file name was run as a command"
echo "Three pre-empted tasks resumed and gave the local census: $(head -n 1 merged.txt)"
