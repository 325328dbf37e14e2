#!/usr/bin/env bash
# Installs nonclash as users do, outside the checkout, and runs the main job with each copy.
#
# RELEASE_TARGETS names the further archives to build. Each costs a compilation of all
# dependencies, so the default is none.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
module=github.com/nonclash/nonclash
version=v0.0.1-ci
host=$(go env GOHOSTOS)/$(go env GOHOSTARCH)
further=${RELEASE_TARGETS:-}
# With the settings of the release build, all builds here share their compiled packages.
export GOFLAGS=-trimpath CGO_ENABLED=0 GOWORK=off

# main_job PROGRAM: it knows its version, and solves and verifies a cycle of known value.
main_job() {
	test "$("$1" --version)" = "nonclash version $version"
	printf '%s\n' 'a b' 'b c' 'c d' 'd e' 'e a' >cycle.edges
	"$1" solve cycle.edges -o result.json >/dev/null
	grep -q '"status": "optimal"' result.json
	grep -q '"upper": 3' result.json
	"$1" verify cycle.edges result.json
	rm result.json
}

echo "== Publish the working tree as a tagged repository"
cd "$root"
go mod download
cd "$work"
export GIT_CONFIG_GLOBAL=$work/gitconfig GIT_ALLOW_PROTOCOL=file
git config --global user.name CI
git config --global user.email ci@example.invalid
git config --global "url.file://$work/origin.insteadOf" "https://$module"
git init -q -b main origin
git -C origin --work-tree="$root" add -A
git -C origin commit -q -m "The tree under test"
git -C origin tag "$version"

echo "== Install from a clone"
git clone -q "file://$work/origin" clone
GOBIN=$work/from-clone go install -C clone ./cmd/nonclash
main_job from-clone/nonclash

echo "== Install from the archive"
go run -C clone ./cmd/release -targets "$host${further:+,$further}" -o "$work/dist"
(cd dist && sha256sum --check SHA256SUMS)
folder=nonclash_${version#v}_${host/\//_}
tar -xzf "dist/$folder.tar.gz"
main_job "$folder/nonclash"
for file in LICENSE README.md man/man1/nonclash{,-solve,-reduce-sat}.1 completions/{nonclash.{bash,fish,ps1},_nonclash}; do
	test -s "$folder/$file"
done
bash -n "$folder/completions/nonclash.bash"
grep -q '^==== github.com/spf13/cobra@' "$folder/THIRD_PARTY_NOTICES"

# python_job NAME REQUIREMENT: pip installs it into a new environment, with no index, and it runs the main job.
python_job() {
	/usr/bin/python3 -m venv --without-pip --system-site-packages "$1"
	"$1/bin/python" -m pip install --quiet --no-index --no-cache-dir "$2"
	main_job "$1/bin/nonclash"
	"$1/bin/python" -c 'import networkx, nonclash; assert nonclash.solve(networkx.cycle_graph(5)).dimension == 3'
}
unset NONCLASH_PROGRAM PYTHONPATH

echo "== Install the Python package from its wheel, and test it there"
python_job from-wheel "$(ls dist/nonclash-*manylinux*"$(uname -m)"*.whl)"
from-wheel/bin/python -B -m pytest -q -p no:cacheprovider clone/python/tests/test_{package,docs}.py
echo 'import nonclash; value: "int | None" = nonclash.solve([{1}]).dimension' >typed.py
mypy --strict --cache-dir=/dev/null --python-executable from-wheel/bin/python typed.py

echo "== Install the Python package from its Git URL, and from a source archive"
python_job from-git "git+file://$work/origin@$version"
/usr/bin/python3 -m build --no-isolation --sdist --outdir source clone >/dev/null
python_job from-source source/nonclash-*.tar.gz

echo "== Install the module from its Git URL"
# The made-up version stays out of the real module cache, which serves the dependencies.
GOPROXY=file://$(go env GOMODCACHE)/cache/download
export GOPROXY GOMODCACHE=$work/modules GONOPROXY=$module GOSUMDB=off
GOBIN=$work/from-url go install "$module/cmd/nonclash@$version"
main_job from-url/nonclash

echo "== Build an outside program against the library"
cp -R "$root/.ci/outside" outside
cd outside
go mod init example.com/outside
go get "$module@$version"
test "$(go run -mod=mod .)" = "optimal 3"
