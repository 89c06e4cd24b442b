#!/usr/bin/env bash
# Unpacks Debian's arm64 builds of Mesa and X11 into a folder, for the cross-compiler and qemu.
# apt keeps its lists in a temporary folder, so the system's packages stay as they are.
#
# Usage: scripts/drivers/sysroot.sh FOLDER
set -euo pipefail
root=${1:?usage: scripts/drivers/sysroot.sh FOLDER}

work=$(mktemp -d)
trap 'rm -rf "$work" "$root.new"' EXIT
mkdir -p "$work/lists/partial" "$work/archives/partial" "$root.new/usr/lib"
touch "$work/status"
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "APT::Sandbox::User=$(id -un)"
	-o "Dir::State=$work" -o "Dir::State::status=$work/status" -o "Dir::Cache=$work")
"${apt[@]}" update || echo "sysroot: could not fetch every package list; trying anyway" >&2
"${apt[@]}" install -y --download-only --no-install-recommends libegl1 libegl-mesa0 libgl1-mesa-dri \
	libgl-dev libx11-dev libxcursor-dev libxi-dev libxinerama-dev libxrandr-dev libxxf86vm-dev

# The cross-compiler has its own headers and start-up files for the C library.
rm -f "$work"/archives/libc6-dev_*.deb
ln -s usr/lib "$root.new/lib"
for package in "$work"/archives/*.deb; do
	dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink -C "$root.new"
done
mv "$root.new" "$root"
