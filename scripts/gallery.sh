#!/usr/bin/env bash
# Remakes docs/gallery.md, its pictures, and the README's.
#
# Usage: scripts/gallery.sh BINARY
set -euo pipefail
tessview=${1:?usage: scripts/gallery.sh BINARY}

# Nothing in docs/ changes until every picture has been drawn.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/gallery"
"$tessview" scenes >"$work/scenes"

{
	cat <<'END'
# Gallery

After the teapot, the built-in scenes are lessons that each add one idea: single patches,
splines, NURBS, surfaces made from curves, trims, subdivision and solids. `tessview NAME` opens one, `Right`
goes on to the next, and `C` shows or hides the control points. `make gallery` remakes this page.

| Scene | Lesson |
|---|---|
END
	while read -r name caption; do
		# A plain background compresses far better than the dithered backdrop.
		"$tessview" render "$name" -o "$work/gallery/$name.png" --size 480x300 --background 1f2531
		echo "| ![$name](images/gallery/$name.png) | **\`$name\`**<br>$caption |"
	done <"$work/scenes"
} >"$work/gallery.md"
"$tessview" render teapot -o "$work/teapot.png" --size 1280x640 --eye 3,-10.5,5.5 --target 0.3,0,1.4 --fov 22
spout=(--eye '3.75,-0.75,2.95' --target '3.08,0,2.42' --size 600x400)
"$tessview" render teapot -o "$work/close-fixed.png" "${spout[@]}" --level 8
"$tessview" render teapot -o "$work/close-adaptive.png" "${spout[@]}"
xvfb-run -a -s '-screen 0 1280x720x24' scripts/window-picture.sh "$tessview" "$work/window.png"
small=(--size 600x400 --background 1f2531)
"$tessview" render teapot -o "$work/zebra.png" "${small[@]}" --shade zebra
"$tessview" render teapot -o "$work/mean.png" "${small[@]}" --shade mean
"$tessview" render teapot -o "$work/seams.png" "${small[@]}" --seams

rm -rf docs/images/gallery
mv "$work/gallery" "$work"/*.png docs/images/
mv "$work/gallery.md" docs/
