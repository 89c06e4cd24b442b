#!/usr/bin/env bash
# Packs the program with its manual and licences into dist/, and prints each archive's path.
#
# Usage: scripts/dist.sh VERSION LDFLAGS [native|static|windows]...
#
# With none named it packs all three on Linux, and the native one elsewhere.
set -euo pipefail
cd "$(dirname "$0")/.."
usage='usage: scripts/dist.sh VERSION LDFLAGS [native|static|windows]...'
version=${1:?$usage}
ldflags=${2:?$usage}
shift 2

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p dist

# pack SUFFIX packs a build for the system that Go's variables name.
pack() {
	local name archive
	name=tessview-$version-$(go env GOOS)-$(go env GOARCH)$1
	mkdir -p "$stage/$name"
	go build -trimpath -ldflags "-s -w $ldflags" -o "$stage/$name/tessview$(go env GOEXE)" .
	cp -R README.md LICENSE docs "$stage/$name/"
	scripts/notices.sh >"$stage/$name/THIRD_PARTY_NOTICES.txt"
	if [[ $(go env GOOS) == windows ]]; then
		archive=$name.zip
		(cd "$stage" && zip -q -r "$archive" "$name")
	else
		archive=$name.tar.gz
		tar -C "$stage" -czf "$stage/$archive" "$name"
	fi
	mv "$stage/$archive" dist/
	echo "dist/$archive"
}

if (($# == 0)); then
	set -- native
	if [[ $(go env GOOS) == linux ]]; then set -- native static windows; fi
fi
for build; do
	case $build in
	native)
		scripts/setup.sh build
		pack ''
		;;
	static) GOOS=linux CGO_ENABLED=0 pack -static ;;
	windows)
		scripts/setup.sh windows
		GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc pack ''
		;;
	*)
		echo "$usage" >&2
		exit 2
		;;
	esac
done
