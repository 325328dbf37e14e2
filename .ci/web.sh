#!/bin/sh
# Lints and type-checks the report page's JavaScript. Needs Node.js 20.19 or later.
# The tools live under .ci, where "go build ./..." does not look.
set -eu
cd "$(dirname "$0")/.."
(cd .ci/web && npm ci --ignore-scripts --no-audit --no-fund)
.ci/web/node_modules/.bin/eslint --config .ci/web/eslint.config.js --max-warnings 0 internal/present/report/web
.ci/web/node_modules/.bin/tsc --checkJs --project .ci/web
