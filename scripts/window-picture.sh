#!/usr/bin/env bash
# Takes the README's picture of the window. It needs an X server of its own, xdotool, xwd and netpbm.
#
# Usage: scripts/window-picture.sh TESSVIEW OUT.png
set -euo pipefail

"$1" assembly --size 1280x720 --eye 125,-290,125 --target 24,10,-4 --fov 24 --clip 0,1,0,0 &
trap 'kill %1' EXIT
window=$(xdotool search --sync --onlyvisible --class tessview)
xdotool windowmove "$window" 0 0 mousemove 640 20 sleep 2 key Tab sleep 1 mousemove 1070 221 click 1 sleep 1
xdotool key m mousemove 490 215 click 1 sleep 1 mousemove 665 222 click 1 mousemove 640 20 sleep 2
xwd -id "$window" -silent | xwdtopnm -quiet | pamdepth 255 | pnmtopng >"$2"
