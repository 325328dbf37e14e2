#!/usr/bin/env bash
# Compiles and links the program for each target of a release, and compiles every other package
# that has files for only some systems.
set -euo pipefail
cd "$(dirname "$0")/.."
export GOFLAGS=-trimpath CGO_ENABLED=0

host=$(go env GOHOSTOS)/$(go env GOHOSTARCH)
# A file that this system ignores is one for another system, or for a build tag.
specific=$(go list -f '{{if .IgnoredGoFiles}}{{.ImportPath}}{{end}}' ./...)

for target in {linux,darwin,windows}/{amd64,arm64}; do
  echo "$target"
  # Each foreign target compiles the standard library anew, and nothing here is run, so they go
  # without optimisation. The host's packages are already compiled, with it.
  flags=(-buildvcs=false -ldflags='-s -w')
  [[ "$target" == "$host" ]] || flags+=(-gcflags='all=-N -l -dwarf=false')
  export GOOS=${target%/*} GOARCH=${target#*/}
  go build "${flags[@]}" -o /dev/null ./cmd/nonclash
  # shellcheck disable=SC2086 # one word a package
  go build "${flags[@]}" $specific
done
