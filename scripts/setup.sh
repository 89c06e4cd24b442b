#!/usr/bin/env bash
# Installs the system packages that a job needs and the machine lacks. Where
# there is no apt, it prints the command to run instead.
#
# Usage: scripts/setup.sh JOB
#
# A job is build, test, lint, windows (the cross-compiler), drivers, wine, arm64 or ci.
set -euo pipefail

# Debian's names. Add a dependency here, and to lacking() and hint() for other systems.
build_packages=(gcc libc6-dev pkg-config libgl-dev libx11-dev libxcursor-dev libxi-dev
	libxinerama-dev libxrandr-dev libxxf86vm-dev libegl1 libegl-mesa0 libglx-mesa0 libgl1-mesa-dri)
test_packages=(xvfb xauth xdotool x11-apps x11-utils x11-xkb-utils glslang-tools fonts-dejavu-core)
reader_packages=(admesh assimp-utils)
lint_packages=(shellcheck)
windows_packages=(gcc-mingw-w64-x86-64 zip)
driver_packages=(mesa-vulkan-drivers mesa-utils netpbm)
wine_packages=(wine wine64)
arm64_packages=(qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
ci_packages=(make git unzip)

# Khronos's validator, from npm. The tests look for it in this folder.
validator_version=2.0.0-dev.3.10
npm_folder=${XDG_CACHE_HOME:-$HOME/.cache}/tessview/npm

say() { echo "setup: $*" >&2; }
have() { command -v "$1" >/dev/null; }

# wants GROUP succeeds if the job needs that group of packages.
wants() {
	case $1 in
	build) [[ ${CGO_ENABLED:-} != 0 ]] ;;
	test) [[ $job == test || $job == drivers || $job == ci ]] && wants build ;;
	windows) [[ $job == windows || $job == wine || $job == ci ]] ;;
	wine | arm64) [[ $job == "$1" ]] ;;
	readers) [[ $job == test || $job == ci ]] ;;
	*) [[ $job == "$1" || $job == ci ]] ;;
	esac
}

install_with_apt() {
	local packages=() missing=() as_root=() package
	if wants build; then packages+=("${build_packages[@]}"); fi
	if wants test; then packages+=("${test_packages[@]}"); fi
	if wants readers; then
		packages+=("${reader_packages[@]}")
		# Node.js often comes from elsewhere, and Debian's would conflict with it.
		have npm || packages+=(nodejs npm)
	fi
	if wants lint; then packages+=("${lint_packages[@]}"); fi
	if wants windows; then packages+=("${windows_packages[@]}"); fi
	if wants drivers; then packages+=("${driver_packages[@]}"); fi
	if wants wine; then packages+=("${wine_packages[@]}"); fi
	if wants arm64; then packages+=("${arm64_packages[@]}"); fi
	if wants ci; then packages+=("${ci_packages[@]}"); fi
	for package in "${packages[@]}"; do
		if [[ $(dpkg-query -W -f ' ${db:Status-Status} ' "$package" 2>/dev/null) != *' installed '* ]]; then
			missing+=("$package")
		fi
	done
	((${#missing[@]})) || return 0

	if ((EUID != 0)); then
		if ! have sudo; then
			say "packages are missing; as root, run: apt-get install ${missing[*]}"
			exit 1
		fi
		as_root=(sudo)
	fi
	say "installing ${missing[*]}"
	# One unreachable source fails the update, though the rest may hold all we need.
	"${as_root[@]}" apt-get update -qq || say "could not refresh every package list; trying anyway"
	"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
		-o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "${missing[@]}" >/dev/null
}

# install_readers gets the glTF validator, and names the other mesh readers that are missing.
install_readers() {
	local tool
	for tool in admesh assimp npm; do
		have "$tool" || say "without $tool, some tests of exported meshes are skipped"
	done
	if have npm && ! grep -qsF "\"$validator_version\"" "$npm_folder/node_modules/gltf-validator/package.json"; then
		say "installing gltf-validator $validator_version into $npm_folder"
		mkdir -p "$npm_folder"
		npm install --prefix "$npm_folder" --no-audit --no-fund --ignore-scripts --loglevel error \
			"gltf-validator@$validator_version" >/dev/null
	fi
}

# absent TOOL... prints those that are not installed.
absent() {
	local tool
	for tool; do have "$tool" || echo "$tool"; done
}

# lacking prints what is missing, judged without a package manager.
lacking() {
	local library
	if wants build; then
		have "$(go env CC | cut -d ' ' -f 1)" || echo "a C compiler"
	fi
	if wants lint; then absent shellcheck; fi
	if wants windows; then absent x86_64-w64-mingw32-gcc zip; fi
	if wants drivers; then absent glxinfo xwdtopnm; fi
	if wants wine; then absent wine; fi
	if wants arm64; then absent qemu-aarch64 aarch64-linux-gnu-gcc apt-get; fi
	case $(go env GOHOSTOS) in darwin | windows) return ;; esac
	if wants build; then
		for library in gl x11 xcursor xi xinerama xrandr xxf86vm; do
			pkg-config --exists "$library" 2>/dev/null || echo "$library.pc"
		done
	fi
	if wants test; then absent Xvfb xdotool glslangValidator; fi
}

# offer COMMAND BUILD TEST LINT prints the command with the packages the job needs.
offer() {
	local line=$1
	if wants build; then line+=" $2"; fi
	if wants test; then line+=" $3"; fi
	if wants lint; then line+=" $4"; fi
	say "run: $line"
}

hint() {
	if wants windows || wants drivers || wants arm64; then
		say "install the packages that hold those; Debian's are listed at the top of $0"
	elif [[ $(go env GOHOSTOS) == darwin ]]; then
		say "run: xcode-select --install (and for make lint: brew install shellcheck)"
	elif [[ $(go env GOHOSTOS) == windows ]]; then
		say "in MSYS2's UCRT64 shell, run: pacman -S make mingw-w64-ucrt-x86_64-gcc"
	elif have dnf; then
		offer "sudo dnf install" \
			"gcc pkgconf-pkg-config mesa-libGL-devel mesa-libEGL mesa-dri-drivers libX11-devel libXcursor-devel libXi-devel libXinerama-devel libXrandr-devel libXxf86vm-devel" \
			"xorg-x11-server-Xvfb xorg-x11-xauth xdotool xwd xwininfo setxkbmap glslang" ShellCheck
	elif have pacman; then
		offer "sudo pacman -S --needed" \
			"gcc pkgconf mesa libglvnd libx11 libxcursor libxi libxinerama libxrandr libxxf86vm" \
			"xorg-server-xvfb xorg-xauth xdotool xorg-xwd xorg-xwininfo xorg-setxkbmap glslang" shellcheck
	elif have zypper; then
		offer "sudo zypper install" \
			"gcc pkgconf-pkg-config Mesa-libGL-devel Mesa-libEGL1 Mesa-dri libX11-devel libXcursor-devel libXi-devel libXinerama-devel libXrandr-devel libXxf86vm-devel" \
			"xorg-x11-server-Xvfb xauth xdotool xwd xwininfo setxkbmap glslang-devel" ShellCheck
	elif have apk; then
		offer "sudo apk add" \
			"build-base pkgconf mesa-dev mesa-egl mesa-dri-gallium libx11-dev libxcursor-dev libxi-dev libxinerama-dev libxrandr-dev libxxf86vm-dev" \
			"xvfb xauth xdotool xwd xwininfo setxkbmap glslang" shellcheck
	else
		offer "your package manager, for its equivalents of Debian's" \
			"${build_packages[*]}" "${test_packages[*]}" "${lint_packages[*]}"
	fi
}

job=${1:-}
case $job in
build | test | lint | windows | drivers | wine | arm64 | ci) ;;
*)
	echo "usage: $0 build|test|lint|windows|drivers|wine|arm64|ci" >&2
	exit 2
	;;
esac

if ! have go; then
	say "Go is not on PATH: install it from https://go.dev/dl/"
	exit 1
fi
if have apt-get && have dpkg-query; then
	install_with_apt
else
	wanting=$(lacking)
	if [[ -n $wanting ]]; then
		say "missing: ${wanting//$'\n'/, }"
		hint
		exit 1
	fi
fi
if wants readers; then install_readers; fi
