#!/usr/bin/env bash
# Prints the path of a Go program, which it first builds into the cache if it is not there.
# That keeps the program's dependencies out of go.mod.
#
# Usage: scripts/tool.sh PACKAGE VERSION
set -euo pipefail
package=${1:?usage: scripts/tool.sh PACKAGE VERSION}
version=${2:?usage: scripts/tool.sh PACKAGE VERSION}

name=${package##*/}
folder=${XDG_CACHE_HOME:-$HOME/.cache}/tessview/$name-$version
if [[ ! -x $folder/$name ]]; then
	echo "tool: building $name $version into $folder" >&2
	GOBIN=$folder CGO_ENABLED=0 go install "$package@$version"
fi
echo "$folder/$name"
