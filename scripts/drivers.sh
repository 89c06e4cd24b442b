#!/usr/bin/env bash
# Runs tessview on other drivers and systems than the machine's own, and sums up. On each, the
# teapot and a CAD file are verified, rendered and exported, then opened, turned and resized in a
# window. A driver that cannot be set up fails. The pictures stay in test-output/drivers.
#
# Usage: scripts/drivers.sh [strict|zink|mesa26|wine|arm64]...
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tessview
known=(strict zink mesa26 wine arm64)
# shellcheck source=scripts/drivers/use.sh
source scripts/drivers/use.sh

# The tests that depend most on the driver, for the time that they take.
gpu_tests='Test(HighestLevelDraws|BackgroundKeeps|AReusedTarget|Transparent|ParallelFaces|LinesObey|CurvesOnASurface|SamplesAre|BothSides|StatsCount|SingularPatches|StrokesKeep|MarksAre|TrimsOnEvery)'
window_tests='TestDrags|TestResize|TestInspectionKeys'

cad=${TESSVIEW_CORPUS:-}/iges/flange.igs
[[ -f $cad ]] || cad=$root/scripts/drivers/nut.igs
cad=$(realpath "$cad")

# build ARGUMENT... runs go build on the program.
build() { go build -C "$root" "$@" .; }

# go_test ARGUMENT... runs tests that may not be skipped. Go's cache of results knows nothing of drivers.
go_test() { CI=true "$root/scripts/test.sh" -count 1 "$@"; }

# use RENDERER LIBRARY takes both models through the commands and the window.
use() {
	local model
	ln -s "$cad" .
	for model in teapot "${cad##*/}"; do
		use_commands "$model" "$1" "$2"
		use_window "$model" "$2"
	done
}

# use_native RENDERER LIBRARY is use for this machine's own build, followed by its tests.
use_native() {
	build -o "$PWD/tessview"
	tessview=("$PWD/tessview")
	use "$@"
	go_test -run "Baselines|$gpu_tests" ./internal/baseline ./gpu
	go_test -run "$window_tests" ./internal/window
}

# OpenGL 4.1 and no later, in a forward-compatible context, as on macOS.
on_strict() {
	export MESA_GL_VERSION_OVERRIDE=4.1FC MESA_GLSL_VERSION_OVERRIDE=410 MESA_EXTENSION_MAX_YEAR=2010
	# The year does not bind a core context, so what a 4.1 program might use by mistake goes by name.
	local later=(GL_ARB_{arrays_of_arrays,base_instance,buffer_storage,clip_control,compute_shader,enhanced_layouts}
		GL_ARB_{shader_image_load_store,shader_storage_buffer_object,shading_language_420pack,texture_buffer_range})
	export MESA_EXTENSION_OVERRIDE="${later[*]/#/-}"
	glxinfo >glxinfo.txt
	grep 'core profile version string: 4\.1 ' glxinfo.txt || fail "Mesa does not keep to OpenGL 4.1"
	grep 'core profile shading language version string: 4\.10' glxinfo.txt || fail "Mesa does not keep to GLSL 4.10"
	if grep -owFf <(printf '%s\n' "${later[@]}") glxinfo.txt; then fail "Mesa offers extensions from after 4.1"; fi
	use_native llvmpipe '(swrast_dri|libgallium)'
	MESA_GL_VERSION_OVERRIDE=4.0FC "${tessview[@]}" verify teapot 2>refusal.txt || true
	grep -qF 4.1 refusal.txt || fail "tessview's context does not follow MESA_GL_VERSION_OVERRIDE"
}

# OpenGL over Vulkan, which lavapipe runs on the CPU. Unless the loader is told of zink too, every
# window stays black, even that of glxgears.
on_zink() {
	VK_ICD_FILENAMES=$(compgen -G '/usr/share/vulkan/icd.d/lvp_icd*.json' | paste -s -d :) ||
		fail "lavapipe is missing: install Mesa's Vulkan drivers"
	# Vulkan's device selection complains at every start if there is no runtime folder.
	export VK_ICD_FILENAMES GALLIUM_DRIVER=zink MESA_LOADER_DRIVER_OVERRIDE=zink XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-$PWD}
	use_native zink libvulkan_lvp
}

on_mesa26() {
	local prefix=$cache/mesa-26
	if ! compgen -G "$prefix/conda-meta/mesalib-26.*" >/dev/null; then
		command -v micromamba >/dev/null ||
			fail "Mesa 26 is conda-forge's package mesalib: install micromamba, put it on PATH, and run this again"
		micromamba create -y -q -p "$prefix" --override-channels -c conda-forge 'mesalib=26'
	fi
	# Two versions of Mesa that share a shader cache crash with SIGBUS.
	export LD_LIBRARY_PATH=$prefix/lib __EGL_VENDOR_LIBRARY_DIRS=$prefix/share/glvnd/egl_vendor.d \
		MESA_SHADER_CACHE_DIR=$prefix/shader-cache
	use_native llvmpipe 'libgallium-26\.'
}

on_wine() {
	"$root/scripts/setup.sh" wine
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc build -trimpath -o "$PWD/tessview.exe"
	# With no .NET and no browser engine, Wine does not offer to download them.
	export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
	mkdir -p "$WINEPREFIX"
	timeout "$patience" wine wineboot --init
	local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
	[[ -f $library ]] || x86_64-w64-mingw32-gcc -shared -o "$library" "$root/scripts/drivers/process_prng.c" -ladvapi32
	tessview=(wine "$PWD/tessview.exe")
	use llvmpipe 'opengl32\.'
	wineserver --wait # for Wine's own programs, which use the X server too
}

on_arm64() {
	local sysroot=$cache/arm64
	local libraries=$sysroot/usr/lib/aarch64-linux-gnu
	"$root/scripts/setup.sh" arm64
	[[ -d $sysroot ]] || "$root/scripts/drivers/sysroot.sh" "$sysroot"
	# The C is only bindings, and compiles far sooner with -O0.
	GOARCH=arm64 CGO_ENABLED=1 CC=aarch64-linux-gnu-gcc \
		PKG_CONFIG_LIBDIR=$libraries/pkgconfig:$sysroot/usr/share/pkgconfig \
		CGO_CFLAGS="-O0 -idirafter $sysroot/usr/include" CGO_LDFLAGS="-L$libraries -Wl,-rpath-link,$libraries" \
		build -o "$PWD/tessview"
	tessview=(qemu-aarch64 -cpu cortex-a72 -L "$sysroot" "$PWD/tessview")
	# With more samples, Mesa 22.3's llvmpipe for arm64 crashes in glFlush under qemu.
	drawing+=(--samples 1)
	patience=1200 # Emulated code is many times slower.
	MESA_SHADER_CACHE_DIR=$sysroot/shader-cache use llvmpipe 'aarch64-linux-gnu/.*(swrast_dri|libgallium)'
	# Go fuses multiplications with additions on arm64, so sums round otherwise than on amd64.
	GOARCH=arm64 CGO_ENABLED=0 go_test -short -exec qemu-aarch64 ./vec ./quat ./camera ./patch ./internal/released
}

# run DRIVER does its work in a subshell, whose variables and jobs end with it.
run() (
	set -e
	trap 'jobs -pr | xargs -r kill; wait' EXIT
	rm -rf "test-output/drivers/$1"
	mkdir -p "test-output/drivers/$1"
	cd "test-output/drivers/$1"
	unset WAYLAND_DISPLAY
	export LIBGL_ALWAYS_SOFTWARE=1
	start_screen
	case $1 in
	strict) on_strict ;;
	zink) on_zink ;;
	mesa26) on_mesa26 ;;
	wine) on_wine ;;
	arm64) on_arm64 ;;
	esac
)

(($#)) || set -- "${known[@]}"
for driver; do
	if [[ " ${known[*]} " != *" $driver "* ]]; then
		echo "drivers: there is no driver '$driver': choose from ${known[*]}" >&2
		exit 2
	fi
done
scripts/setup.sh drivers

summary=() status=0
# A failure must end only its own driver. As the condition of an if, run would ignore set -e.
set +e
for driver; do
	echo "== $driver"
	start=$SECONDS
	run "$driver"
	case $? in
	0) verdict=passed ;;
	*) verdict=FAILED status=1 ;;
	esac
	renderer=$(grep -soP '"renderer":"\K[^"]+' "test-output/drivers/$driver/teapot-verify.json")
	summary+=("$(printf '%-7s %s %4d s  %s' "$driver" "$verdict" $((SECONDS - start)) "${renderer:-could not run}")")
done
printf '\nWith the teapot and %s:\n' "${cad##*/}"
printf '%s\n' "${summary[@]}"
exit "$status"
