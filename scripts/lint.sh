#!/usr/bin/env bash
# Runs every static check, and fails if any of them finds something.
set -euo pipefail
cd "$(dirname "$0")/.."

golangci_lint=$(scripts/tool.sh github.com/golangci/golangci-lint/v2/cmd/golangci-lint v2.15.0)

status=0
unformatted=$(gofmt -l .) || status=1
if [[ -n $unformatted ]]; then
	printf 'lint: run gofmt -w on:\n%s\n' "$unformatted" >&2
	status=1
fi
shellcheck -x scripts/*.sh scripts/drivers/*.sh .ci/run || status=1
go vet ./... || status=1
"$golangci_lint" run ./... || status=1
scripts/api.sh || status=1
exit "$status"
