#!/bin/sh
# ./build.sh run [ARGUMENTS]    runs the sample
# ./build.sh test [ARGUMENTS]   runs the tests
# ./build.sh pack [ARGUMENTS]   builds both packages into artifacts/, and the VS Code extension where there is Node
# Further arguments go to dotnet.
set -eu
cd "$(dirname "$0")"

# The verifier finds an installed Z3 by itself. One that had to be fetched, it must be told of.
provide_z3() {
  if [ -n "${LOLA_Z3:-}" ] || command -v z3 >/dev/null; then
    return
  fi
  # Without one, the build says how to install it.
  library=$(sh eng/find-z3.sh) || return 0
  case $library in
    "$PWD"/*) export LOLA_Z3="$library" ;;
  esac
}

action=${1:-}
[ $# -eq 0 ] || shift
case $action in
  run)
    provide_z3
    exec dotnet run --project sample-app "$@"
    ;;
  test)
    provide_z3
    exec dotnet test Lola.sln "$@"
    ;;
  pack)
    dotnet pack Lola.Build -c Release -o artifacts "$@"
    dotnet pack Lola.Cli -c Release -o artifacts "$@"
    if command -v npm >/dev/null; then
      sh editors/vscode/pack.sh artifacts "$@"
    else
      echo "Node is not installed, so the VS Code extension was not packed." >&2
    fi
    ;;
  *)
    echo "usage: ./build.sh run|test|pack [arguments for dotnet]" >&2
    exit 2
    ;;
esac
