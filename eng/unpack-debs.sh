#!/bin/sh
# eng/unpack-debs.sh FOLDER ARCHITECTURE PACKAGE...
# Makes FOLDER from the files of Debian's or Ubuntu's packages. It needs no root, and installs nothing.
set -eu

folder=$1
architecture=$2
shift 2

echo "Fetching $* for $architecture into $folder" >&2
mkdir -p "$(dirname "$folder")"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"

own_apt() {
  apt-get -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Dir::State::Status=/dev/null \
    -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" -o Acquire::Languages=none "$@" >&2
}

# The system's package lists may be old, absent or for another processor, and only root can renew them.
if [ "$architecture" != "$(dpkg --print-architecture)" ] || ! apt-get -qq download "$@" >/dev/null 2>&1; then
  mkdir -p lists/partial cache
  # A source that lacks this processor fails the update. The download says whether that matters.
  own_apt update || true
  own_apt download "$@"
fi

for package in *.deb; do
  dpkg-deb --extract "$package" unpacked
done

# Moved into place whole, so that an interrupted run leaves no half a library.
[ -d "$folder" ] || mv unpacked "$folder"
