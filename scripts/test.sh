#!/usr/bin/env bash
# Runs go test, and ends by saying which tests were skipped and why.
#
# Usage: scripts/test.sh ARGUMENTS-OF-GO-TEST...
set -euo pipefail
cd "$(dirname "$0")/.."

# The report runs on this machine, whichever one the tests are built for.
go test -json -timeout 30m "$@" | GOOS='' GOARCH='' CGO_ENABLED=0 go run ./internal/testenv/report
