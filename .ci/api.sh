#!/usr/bin/env bash
# Fails if the exported API of a public package is incompatible with that of the first release.
# Additions pass. The check needs that release's commit, and so the history.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly released=bcf081da308e9a55c62ba24f0e4b74d73f1d2923
readonly apidiff_version=v0.0.0-20261121134650-e1094eeca1b5 # of golang.org/x/exp, which has no tags
readonly module=github.com/nonclash/nonclash

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
  echo "api.sh: this copy lacks commit ${released:0:7}, whose API is the one to keep." >&2
  echo "In a shallow clone, run: git fetch --unshallow. Otherwise make a full clone." >&2
  exit 1
fi

# Like the linter, apidiff lives outside go.mod.
tools="${XDG_CACHE_HOME:-$HOME/.cache}/nonclash-ci/apidiff-$apidiff_version"
if [[ ! -x "$tools/apidiff" ]]; then
  GOBIN="$tools" go install -ldflags=-w "golang.org/x/exp/cmd/apidiff@$apidiff_version"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/released"
# The commands export nothing, and would only have to be compiled.
git archive "$released" -- . ':!cmd' | tar -x -C "$work/released"
(cd "$work/released" && "$tools/apidiff" -m -w "$work/released.api" "$module")

# apidiff exits with 0 whatever it finds, and names each internal package that it passes over.
if ! "$tools/apidiff" -m -incompatible "$work/released.api" "$module" >"$work/changes" 2>"$work/log"; then
  grep -v "^Ignoring internal package" "$work/log" >&2
  exit 1
fi
# TooLargeError is an alias, and no program can name the internal package of the type behind it,
# so that type may move. too_large_test.go holds it to its fields.
readonly moved='^- TooLargeError: changed from [^ ]*/internal/[^ ]* to [^ ]*TooLargeError$'
sed "\|$moved|d" "$work/changes" >"$work/breaks"
if [[ -s "$work/breaks" ]]; then
  echo "api.sh: these changes break programs written for commit ${released:0:7}:" >&2
  cat "$work/breaks" >&2
  exit 1
fi
echo "The exported API is compatible with that of commit ${released:0:7}."
