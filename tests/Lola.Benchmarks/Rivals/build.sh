#!/bin/sh
# Builds one rival, such as imu or imu_copilot, as a shared library in the current folder.
# Needs Debian's gcc, and for Copilot libghc-copilot-dev and libghc-copilot-c99-dev.
set -eu
here=$(dirname "$0")
name=$1

# Calls and globals are bound within each library, as they would be in a program.
flags="-O2 -ffp-contract=off -shared -fPIC -fno-semantic-interposition -Wl,-Bsymbolic"
case $name in
  *_copilot)
    [ "$name.c" -nt "$here/Monitors.hs" ] || runghc "$here/Monitors.hs"
    gcc $flags -fvisibility=hidden -D"${name%_copilot}" "$here/copilot_driver.c" "$name.c" -o "$name.so" -lm
    ;;
  *) gcc $flags "$here/$name.c" -o "$name.so" ;;
esac
