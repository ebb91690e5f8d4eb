#!/bin/bash
# eng/platforms/check.sh PACKAGE
# Runs the tool of a Lola.Build package as Windows does, under Wine, and as linux-arm64 does, under qemu.
# Each must give the verdicts and the values that this machine gives. It needs Debian on x64, with: wine wine64 qemu-user unzip.
set -euo pipefail

package=$(realpath "${1:?usage: eng/platforms/check.sh artifacts/Lola.Build.VERSION.nupkg}")
here=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$(dirname "$here")")
cache=$root/artifacts/platforms
work=$(mktemp -d)
trap 'wineserver -k || true; rm -rf "$work"' EXIT

# An orphaned console would keep the tool waiting, and so would Wine's debugger and its offers to install Mono and Gecko.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='conhost.exe=d;mshtml=d;winedbg.exe=d;winemenubuilder.exe=d'
unset LOLA_Z3

prepare() {
  for platform in win-x64 linux-arm64; do
    dotnet publish "$here" -r $platform -o "$cache/$platform" --artifacts-path "$cache/build" -v quiet
  done
  [ -d "$cache/debian" ] || sh "$root/eng/unpack-debs.sh" "$cache/debian" arm64 libc6 libgcc-s1 libstdc++6
  WINEDLLOVERRIDES="$WINEDLLOVERRIDES;mscoree=d" wine wineboot --init 2>/dev/null

  # The tool starts its solvers with 'dotnet'.
  cp "$cache/win-x64/Launcher.exe" "$cache/win-x64/dotnet.exe"
  mkdir "$work/arm64"
  printf '#!/bin/bash\nexec qemu-aarch64 -L %q %q "$@"\n' "$cache/debian" "$cache/linux-arm64/Launcher" >"$work/arm64/dotnet"
  chmod +x "$work/arm64/dotnet"

  unzip -q "$package" 'tools/*' -d "$work"
  cp "$here"/tank.* "$root"/sample-app/Specs/*.lola "$work"
}

native() { dotnet tools/lola.dll "$@"; }
windows() { wine "$cache/win-x64/dotnet.exe" tools/lola.dll "$@"; }
arm64() { PATH=$work/arm64:$PATH DOTNET_EnableWriteXorExecute=0 dotnet tools/lola.dll "$@"; }

# expect CODE TEXT COMMAND...: the command ends with that exit code and prints that text. Its standard output is left in 'output'.
expect() {
  local code=0
  "${@:3}" >output 2>errors </dev/null || code=$?
  if [ $code != "$1" ] || ! grep -qF -- "$2" output errors; then
    echo "FAILED: '${*:3}' ended with $code, and should end with $1 and print '$2'" >&2
    cat output errors >&2
    exit 1
  fi
}

# Prints what must be the same everywhere. The traces need not be, since the versions of Z3 differ.
results() {
  expect 1 'wraps violated' "$1" verify --arithmetic machine --timeout 900 --out "$1-traces" ./*.lola
  sed 's/ at position.*//' output
  expect 1 'wraps' "$1" run tank.lola "$1-traces"/tank*wraps*.csv --fail-on violation
  expect 0 'least' "$1" run tank.lola tank.csv --format csv
  cat output
}

prepare
cd "$work"
results native >expected
for platform in windows arm64; do
  results $platform >actual
  diff --strip-trailing-cr expected actual
  echo "$platform: the same $(grep -c '\.lola: ' actual) verdicts and the same values, and its counterexample replays"
done

# Given Z3's arguments, the launcher ends without reading anything.
LOLA_Z3=Z:$cache/win-x64/Launcher.exe expect 2 LOLA3002 windows verify tank.lola
echo "windows: a solver that dies is reported"
WINEDLLOVERRIDES="$WINEDLLOVERRIDES;msvcp140=d" expect 2 'Visual C++ runtime' windows verify tank.lola
echo "windows: a missing Visual C++ runtime is named"
