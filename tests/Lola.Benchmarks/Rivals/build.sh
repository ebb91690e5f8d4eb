#!/bin/sh
# Builds the rivals as shared libraries in the current folder. Needs Debian's gcc, libghc-copilot-dev and libghc-copilot-c99-dev.
set -eu
here=$(dirname "$0")
runghc "$here/Monitors.hs"

# Calls and globals are bound within each library, as they would be in a program.
flags="-O2 -ffp-contract=off -shared -fPIC -fno-semantic-interposition -Wl,-Bsymbolic"
for name in imu interlock battery; do
  gcc $flags "$here/$name.c" -o "$name.so"
  gcc $flags -fvisibility=hidden -D"$name" "$here/copilot_driver.c" "${name}_copilot.c" -o "${name}_copilot.so" -lm
done
