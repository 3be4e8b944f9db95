#!/bin/sh
# Installs the programs that the tests drive, if any is missing. `npm test` runs this first.
set -eu
PATH=$PATH:/usr/sbin
missing=
need() { command -v "$1" >/dev/null 2>&1 || missing="$missing $2"; }
need git git
need git-lfs git-lfs
need jq jq
need make make
need rsync rsync
need ssh openssh-client
need sshd openssh-server
need chromium chromium
/usr/bin/python3 -c 'import feedparser' 2>/dev/null || missing="$missing python3-feedparser"
[ -n "$missing" ] || exit 0

if ! command -v apt-get >/dev/null 2>&1; then
  echo "The tests need:$missing. Install them, and run the tests again." >&2
  exit 1
fi
echo "Installing for the tests:$missing" >&2
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
