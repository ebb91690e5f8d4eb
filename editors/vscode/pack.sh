#!/bin/sh
# pack.sh FOLDER [ARGUMENTS]   builds FOLDER/lola.vsix, with the server inside. Further arguments go to dotnet.
set -eu
mkdir -p "$1"
output=$(cd "$1" && pwd)/lola.vsix
shift
cd "$(dirname "$0")"

[ -d node_modules ] || npm ci --ignore-scripts --no-audit --no-fund
rm -rf dist
dotnet publish ../../Lola.Cli -c Release -o dist/server "$@"
rm -f dist/server/*.pdb dist/server/lola dist/server/lola.exe
cp ../../LICENSE ../../THIRD-PARTY-NOTICES.md dist/
npm run --silent bundle

# The bundle holds these packages, whose licences must go with them.
npm ls --omit=dev --all --parseable | sed 1d | while read -r package; do
  printf '\n## %s\n\n' "$(basename "$package")"
  cat "$package"/[Ll][Ii][Cc][Ee][Nn][Ss][Ee]*
done >> dist/THIRD-PARTY-NOTICES.md

version=$(dotnet dist/server/lola.dll --version | sed 's/[^0-9.].*//')
npx --no vsce package "$version" --no-update-package-json --no-git-tag-version \
  --no-dependencies --allow-missing-repository --skip-license --out "$output"
