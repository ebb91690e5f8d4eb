#!/bin/bash
# test/run.sh VSIX SCREENSHOT-FOLDER
# Installs the extension into a real VS Code (code-server, on 127.0.0.1 only) and drives it in headless Chromium.
# It needs Linux, Node 20, Chromium, and a C++ compiler for one module. CODE_SERVER names a folder to keep code-server in.
set -eu
vsix=$(realpath "$1")
mkdir -p "$2"
screenshots=$(realpath "$2")
cd "$(dirname "$0")/.."

work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill -- "-$server"; rm -rf "$work"' EXIT
code=${CODE_SERVER:-$work/code-server}
if [ ! -d "$code/package/lib/vscode/node_modules" ]; then
  mkdir -p "$code"
  (
    cd "$code"
    tar xzf "$(npm pack --silent code-server@4.100.3)"
    cd package
    npm install --omit=dev --ignore-scripts --no-audit --no-fund
    npm_config_nodedir=/usr npm_config_build_from_source=true npm rebuild argon2
    cd lib/vscode
    npm install --omit=dev --ignore-scripts --no-audit --no-fund
  )
fi

mkdir -p "$work/data/User"
cp test/settings.json "$work/data/User/"
cp -r test/workspace "$work/battery"

# An empty gallery, so that VS Code asks no marketplace for anything.
export EXTENSIONS_GALLERY='{}'
set -- "$code/package/out/node/entry.js" --config "$work/config.yaml" --user-data-dir "$work/data" --extensions-dir "$work/extensions"
node "$@" --install-extension "$vsix"
setsid node "$@" --bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-workspace-trust > "$work/log" 2>&1 &
server=$!

address=
until [ -n "$address" ]; do
  sleep 1
  kill -0 "$server" || { cat "$work/log"; exit 1; }
  address=$(sed -n 's/.*HTTP server listening on \(http[^ ]*\).*/\1/p' "$work/log")
done

npx --no esbuild test/drive.ts --format=esm --log-level=warning --outfile=node_modules/.cache/drive.mjs
node node_modules/.cache/drive.mjs "$address?folder=$work/battery" "$screenshots"
