#!/usr/bin/env bash
# Lints every tracked Python file, type-checks those that are not tests or their fixtures, and runs the tests on the
# checkout. The tools are Debian's, and so is the Python that has their libraries.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly tests=('**/test_*.py' '**/*_test.py' '**/conftest.py' '**/tests/**' '**/testdata/**')

git ls-files -z '*.py' | xargs -0 --no-run-if-empty flake8
mypy --strict --cache-dir=/dev/null python/nonclash python/backend
# Debian's pandas, NetworkX and SciPy come without types.
git ls-files -z '*.py' ':(exclude)python' "${tests[@]/#/:(glob,exclude)}" |
  xargs -0 --no-run-if-empty mypy --disallow-untyped-defs --ignore-missing-imports --cache-dir=/dev/null
/usr/bin/python3 -B -m pytest -q -p no:cacheprovider python/tests
