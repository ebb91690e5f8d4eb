#!/bin/sh
# eng/find-z3.sh [amd64|arm64]
# Prints the path of Debian's or Ubuntu's Z3 library for that processor, or for this machine's.
# If it is not installed, unpacks it into .z3/, which needs no root.
set -eu

eng=$(cd "$(dirname "$0")" && pwd)
case ${1:-$(uname -m)} in
  amd64 | x86_64) architecture=amd64 triplet=x86_64-linux-gnu ;;
  arm64 | aarch64) architecture=arm64 triplet=aarch64-linux-gnu ;;
  *)
    echo "Z3 can be fetched for amd64 and arm64 only. Install z3 with your package manager." >&2
    exit 1
    ;;
esac
folder=$(dirname "$eng")/.z3/$architecture

print_library() {
  library=$1/usr/lib/$triplet/libz3.so.4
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

sh "$eng/unpack-debs.sh" "$folder" "$architecture" libz3-4
print_library "$folder"
echo "The package libz3-4 holds no libz3.so.4 for $architecture." >&2
exit 1
