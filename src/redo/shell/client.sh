#!/bin/sh
# Every redo command that a do file runs is a link to this script, which hands the call to the
# engine. It starts no other process in the usual case, and needs no descriptor or variable.
# channel.ts is the other end.
command=${0##*/}
channel=${0%/bin/*}
[ -p "$channel/requests" ] || channel=$REDO_CHANNEL

fail() {
  echo "$command: $1" >&2
  exit 1
}
check_engine() {
  { read -r engine <"$channel/pid" && kill -0 "$engine"; } 2>/dev/null || fail "the redo that started this script has ended"
}
check_engine

# Claim the first free line: with noclobber, only one process can create its file.
line=0
retries=0
set -C
until true 2>/dev/null >"$channel/$line.request"; do
  if [ -e "$channel/$line.request" ]; then
    line=$((line + 1))
  else
    # Either the line was freed just now, or no file can be made.
    retries=$((retries + 1))
    [ "$retries" -lt 100 ] || fail "cannot write in $channel; make room there, or set TMPDIR"
  fi
done
set +C
files=$channel/$line
[ -p "$files.reply" ] || mkfifo "$files.reply" || exit 1

stderr=redirected
[ /dev/fd/2 -ef "${REDO_LOG:-/proc/$engine/fd/2}" ] && stderr=log
if [ "$command" = redo-stamp ]; then
  if [ -t 0 ]; then
    echo "redo-stamp: it reads the data to stamp from stdin; pipe something into it" >&2
    exit 2
  fi
  cat >"$files.in" || exit 1
fi
{
  printf '%s\0' "$REDO_JOB" "$$" "$stderr" "$PWD" "$command" "$@"
  export -p
} >>"$files.request" || exit 1

# Opening for both first keeps the second open from waiting for an engine that may have been killed.
exec 8<>"$files.reply" 9<"$files.reply" 8>&-
echo "ask $line" 1<>"$channel/requests"
# The reply ends at once while the engine does not hold it: on a new line, or after a kill.
until read -r status out err <&9; do
  check_engine
  sleep 0.002 2>/dev/null || sleep 1
done
exec 9<&-
[ "$out" = 0 ] || cat "$files.out"
[ "$err" = 0 ] || cat "$files.err" >&2
echo "free $line" 1<>"$channel/requests"

if [ "$status" = elsewhere ]; then
  unset REDO_CHANNEL
  exec "$channel/bin/redopress" "$command" "$@"
fi
exit "$status"
