#!/bin/sh
# Prints the path of Debian's or Ubuntu's Z3 library. If it is not installed, unpacks it into .z3/, which needs no root.
set -eu

folder=$(cd "$(dirname "$0")/.." && pwd)/.z3

print_library() {
  library=$1/usr/lib/$(uname -m)-linux-gnu/libz3.so.4
  if [ -f "$library" ]; then
    echo "$library"
    exit 0
  fi
}

print_library ""
print_library "$folder"

if ! command -v apt-get >/dev/null; then
  echo "Z3 is not installed, and only Debian's and Ubuntu's can be fetched. Install z3 with your package manager." >&2
  exit 1
fi

echo "Fetching libz3-4 into $folder" >&2
mkdir -p "$folder"
work=$(mktemp -d "$folder/download.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"

# The system's package lists may be old or absent, and only root can renew them.
if ! apt-get -qq download libz3-4 >/dev/null 2>&1; then
  mkdir -p lists/partial cache
  set -- -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache"
  apt-get "$@" update >&2
  apt-get "$@" download libz3-4 >&2
fi

# Moved into place whole, so that an interrupted run leaves no half a library.
dpkg-deb --extract libz3-4_*.deb unpacked
[ -d "$folder/usr" ] || mv unpacked/usr "$folder/"
print_library "$folder"
echo "The package libz3-4 holds no libz3.so.4 for this machine." >&2
exit 1
