#!/usr/bin/env bash
# Fails if the exported Go API, with cgo or without, has changed so that a program written for
# the last release could break. With "record", it then takes today's API for the released one.
#
# Usage: scripts/api.sh [record]
set -euo pipefail
cd "$(dirname "$0")/.."
if [[ $* != '' && $* != record ]]; then
	echo "usage: $0 [record]" >&2
	exit 2
fi

# The records are in this version's own format. If another cannot read them, record them again
# in a checkout of the release.
apidiff=$(scripts/tool.sh golang.org/x/exp/cmd/apidiff v0.0.0-20261211212107-2c960c75c82f)
records=internal/released/testdata

status=0
for build in cgo:1 nocgo:0; do
	changes=$(CGO_ENABLED=${build#*:} "$apidiff" -m -incompatible "$records/api-${build%:*}.zip" tessview 2>&1) || status=1
	changes=$(grep -v '^Ignoring internal package' <<<"$changes" || true)
	if [[ -n $changes ]]; then
		printf 'api: against the release, with CGO_ENABLED=%s:\n%s\n' "${build#*:}" "$changes" >&2
		status=1
	fi
done
if ((status != 0)) || [[ $* != record ]]; then exit "$status"; fi

for build in cgo:1 nocgo:0; do
	# Without -trimpath, a record would hold the paths of this machine.
	CGO_ENABLED=${build#*:} GOFLAGS=-trimpath "$apidiff" -m -w "$records/api-${build%:*}.zip" tessview
	zip -q -d "$records/api-${build%:*}.zip" '*/internal/*'
done
