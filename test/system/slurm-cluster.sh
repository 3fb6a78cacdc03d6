#!/bin/sh
# A single-node Slurm on loopback, with its own key, ports and state in DIR. It runs until standard input closes.
# Usage: slurm-cluster.sh DIR CONTROLLER_PORT NODE_PORT. Clients need SLURM_CONF=DIR/slurm.conf.
set -eu
dir=$1
user=$(id -un)
host=$(hostname -s)
PATH=$PATH:/usr/sbin
export SLURM_CONF="$dir/slurm.conf"

# Slurm can listen on every address, or on that of the host's name.
case $(getent ahostsv4 "$(hostname)" | head -n 1) in
127.*) ;;
*)
  echo "The name $(hostname) is not a loopback address here, so Slurm would be reachable from outside." >&2
  exit 1
  ;;
esac

mkdir "$dir/state" "$dir/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=meltfront
SlurmctldHost=$host($host)
SlurmctldPort=$2
SlurmdPort=$3
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthType=auth/munge
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdLogFile=$dir/slurmd.log
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=$host CPUs=2 State=UNKNOWN
PartitionName=all Nodes=ALL Default=YES State=UP
CONF

daemons=
stop() {
  scancel --user="$user" 2>/dev/null || true
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    [ -n "$(squeue --noheader 2>/dev/null)" ] || break
    sleep 0.5
  done
  for daemon in $daemons; do
    kill "$daemon" 2>/dev/null && wait "$daemon" || true
  done
}
trap stop EXIT
trap exit INT TERM

await() {
  for _ in $(seq 150); do
    if eval "$1"; then return; fi
    sleep 0.2
  done
  tail -n 20 "$dir"/*.log >&2
  exit 1
}

# munged wants every user to be able to reach its socket.
chmod 755 "$dir"
mungekey --create --keyfile="$dir/munge.key"
munged --foreground --key-file="$dir/munge.key" --socket="$dir/munge.socket" --pid-file="$dir/munged.pid" \
  --seed-file="$dir/munged.seed" >"$dir/munged.log" 2>&1 &
daemons=$!
await '[ -S "$dir/munge.socket" ]'
slurmctld -D >/dev/null 2>&1 &
daemons="$! $daemons"
slurmd -D >/dev/null 2>&1 &
daemons="$! $daemons"
await '[ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]'
echo ready
cat >/dev/null
