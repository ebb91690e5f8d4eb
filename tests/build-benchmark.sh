#!/bin/bash
# What the package adds to `dotnet build`, at 10 and at 100 specifications. The baseline is the same project
# with the generated files checked in. The two take turns, and the least time of each counts.
# usage: tests/build-benchmark.sh [ROUNDS]    ROUNDS builds with no change, a third as many after an edit, and one cold
set -euo pipefail
cd "$(dirname "$0")/.."
rounds=${1:-6}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly() {
  "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
}

# Five specifications in turn.
create() {
  local count=$1 specifications=(tests/BuildBenchmarkSpecs/*.lola) i
  mkdir -p "$work/package$count" "$work/baseline$count"
  for ((i = 0; i < count; i++)); do
    cp "${specifications[i % ${#specifications[@]}]}" "$work/package$count/m$i.lola"
  done
  project "" >"$work/baseline$count/App.csproj"
  project '<PackageReference Include="Lola.Build" Version="*" PrivateAssets="all" />' >"$work/package$count/App.csproj"
  quietly dotnet build "$work/package$count" -p:EmitCompilerGeneratedFiles=true -p:LolaVerify=false
  find "$work/package$count/obj" -path '*/Lola.Generator/*' -name '*.cs' -exec mv -t "$work/baseline$count" {} +
}

project() {
  cat <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <RestoreSources>$work/feed</RestoreSources>
    <RestorePackagesPath>$work/packages</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup>$1</ItemGroup>
</Project>
XML
}

cold() { rm -rf "$1/obj" "$1/bin"; }
edit() { echo "// $RANDOM" >>"$(find "$1" -maxdepth 1 \( -name 'm0.lola' -o -name '*M0Monitor*.cs' \))"; }
unchanged() { :; }

measure() {
  local count=$1 change=$2 repeats=$3 kind round start elapsed
  local -A least=([baseline]=999999 [package]=999999)
  for ((round = 0; round < repeats; round++)); do
    for kind in baseline package; do
      "$change" "$work/$kind$count"
      start=$(date +%s%3N)
      quietly dotnet build "$work/$kind$count"
      elapsed=$(($(date +%s%3N) - start))
      least[$kind]=$((elapsed < least[$kind] ? elapsed : least[$kind]))
    done
  done
  echo "$count $change ${least[baseline]} ${least[package]}" |
    LC_ALL=C awk '{ printf "| %d | %s | %.2f s | %.2f s | %.2f |\n", $1, $2, $3 / 1000, $4 / 1000, $4 / $3 }'
}

quietly dotnet pack Lola.Build -c Release -o "$work/feed"
echo "| Specifications | Build | Checked in | Package | Ratio |"
echo "| ---: | --- | ---: | ---: | ---: |"
for count in 10 100; do
  create "$count"
  measure "$count" cold 1
  measure "$count" edit $(((rounds + 2) / 3))
  measure "$count" unchanged "$rounds"
done
