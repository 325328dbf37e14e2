#!/usr/bin/env bash
# Lints every tracked Python file, and type-checks those that are not tests or their fixtures.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly tests=('**/test_*.py' '**/*_test.py' '**/conftest.py' '**/tests/**' '**/testdata/**')

git ls-files -z '*.py' | xargs -0 --no-run-if-empty flake8
# Debian's pandas and NetworkX come without types.
git ls-files -z '*.py' "${tests[@]/#/:(glob,exclude)}" |
  xargs -0 --no-run-if-empty mypy --disallow-untyped-defs --ignore-missing-imports --cache-dir=/dev/null
