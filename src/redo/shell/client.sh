#!/bin/sh
# Every redo command that a do file runs is a link to this script, which hands the call to the
# engine. It starts no other process in the usual case, and inherits no descriptor.
# channel.ts is the other end.
command=${0##*/}
channel=$REDO_CHANNEL
if ! [ -p "$channel/requests" ] || ! kill -0 "$REDO_PID" 2>/dev/null; then
  echo "$command: the redo that started this script has ended" >&2
  exit 1
fi

# Claim the first free line: with noclobber, only one process can create its file.
line=0
set -C
until true 2>/dev/null >"$channel/$line.request"; do
  [ -e "$channel/$line.request" ] || [ -w "$channel" ] || exit 1
  line=$((line + 1))
  [ "$line" -lt 100000 ] || exit 1
done
set +C
files=$channel/$line
[ -p "$files.reply" ] || mkfifo "$files.reply" || exit 1

stderr=redirected
[ /dev/fd/2 -ef "$REDO_LOG" ] && stderr=log
if [ "$command" = redo-stamp ]; then
  if [ -t 0 ]; then
    echo "redo-stamp: it reads the data to stamp from stdin; pipe something into it" >&2
    exit 2
  fi
  cat >"$files.in" || exit 1
fi
{
  printf '%s\0' "$REDO_JOB" "$stderr" "$PWD" "$command" "$@"
  export -p
} >>"$files.request" || exit 1

echo "ask $line" 1<>"$channel/requests"
read -r status out err <"$files.reply" || exit 1
[ "$out" = 0 ] || cat "$files.out"
[ "$err" = 0 ] || cat "$files.err" >&2
echo "free $line" 1<>"$channel/requests"

if [ "$status" = elsewhere ]; then
  unset REDO_CHANNEL
  exec "$channel/bin/redopress" "$command" "$@"
fi
exit "$status"
