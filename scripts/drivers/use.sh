# shellcheck shell=bash
# Uses the program as a person would, in the current folder. scripts/drivers.sh sources this.

# The command that starts the program, its drawing flags, and how many seconds any one step may take.
tessview=()
drawing=(--size 640x480)
patience=300

fail() {
	echo "drivers: $*" >&2
	exit 1
}

# await WHAT COMMAND... repeats the command until it succeeds, for as long as the window is open.
await() {
	local what=$1 end=$((SECONDS + patience))
	shift
	until "$@"; do
		kill -0 "$program" 2>/dev/null || fail "the program ended while waiting for $what"
		((SECONDS < end)) || fail "waited $patience s for $what"
		sleep 0.5
	done
}

# start_screen starts an X server, which is one of the shell's jobs.
start_screen() {
	local number
	mkfifo display
	Xvfb -displayfd 1 -screen 0 1024x768x24 -nolisten tcp -noreset >display 2>xvfb.log &
	read -r -t "$patience" number <display || fail "Xvfb did not start: $(<xvfb.log)"
	rm display
	export DISPLAY=:$number
}

# start_traced ARGUMENT... starts the program as a job, with the loader noting its libraries.
start_traced() {
	rm -f loaded.*
	LD_DEBUG=libs LD_DEBUG_OUTPUT=$PWD/loaded timeout $((3 * patience)) "${tessview[@]}" "$@" &
	program=$!
}

# finish_traced LIBRARY waits for the program, and checks that it loaded the driver's library.
finish_traced() {
	wait "$program" || fail "the program ended with status $?"
	grep -qE "calling init: .*$1" loaded.* || fail "the program never loaded $1"
	rm loaded.*
}

# use_commands MODEL RENDERER LIBRARY verifies, renders and exports. The last two are patterns.
use_commands() {
	local stem=${1%.*}
	start_traced verify "$1" "${drawing[@]}" --json >"$stem-verify.json"
	wait "$program" || true # finish_traced judges the status, once the result has been shown.
	cat "$stem-verify.json"
	finish_traced "$3"
	grep -qE "\"renderer\":\"$2" "$stem-verify.json" || fail "the renderer is not $2"
	timeout "$patience" "${tessview[@]}" render "$1" "${drawing[@]}" -o "$stem.png"
	timeout "$patience" "${tessview[@]}" export "$1" -o "$stem.stl" --json
	has_size "$stem.png" 640 480 || fail "$stem.png is not a picture of 640x480"
	rm "$stem.stl"
}

screen() { xwd -root -silent | xwdtopnm 2>/dev/null | pamdepth 255; }

# The middle of a 640×480 window in the screen's corner, where the HUD has no panel.
middle() { screen | pamcut -left 200 -top 140 -width 240 -height 160; }

has_size() { [[ $(pngtopam "$1" | pamfile -size) == "$2 $3" ]]; }
find_window() { window=$(xdotool search --onlyvisible --name "^$1.* - adaptive - tessview"); }
middle_is_not() { [[ $(middle | cksum) != "$1" ]]; }

# A lit model has many shades, and a blank or a flat picture few.
shows_model() { (($(middle | ppmhist -noheader | wc -l) > 100)); }

# The window has drawn its background where it did not reach before.
fills() { [[ $(screen | pamcut -left $(($1 - 4)) -top $(($2 / 2)) -width 1 -height 1 | ppmhist -noheader | tr -s ' \t' ' ') == ' 31 37 49 '* ]]; }

whole_screenshot() { pngtopam tessview-*.png &>/dev/null; }

# screenshot FILE presses F12, which saves the picture without the HUD.
screenshot() {
	xdotool key F12
	await "F12's screenshot" whole_screenshot
	mv tessview-*.png "$1"
}

# use_window MODEL LIBRARY opens the window, turns the model, resizes the window and quits.
use_window() {
	local stem=${1%.*} before
	start_traced "$1" "${drawing[@]}" --background 1f2531
	await "a window on $1" find_window "$stem"
	xdotool windowmove "$window" 0 0 windowfocus "$window" mousemove 320 240
	await "$1 to show" shows_model
	screenshot "$stem-opened.png"

	before=$(middle | cksum)
	xdotool mousedown 1 sleep 0.2 mousemove 350 250 sleep 0.2 mousemove 420 290 sleep 0.2 mouseup 1
	await "$1 to turn" middle_is_not "$before"
	screenshot "$stem-turned.png"
	if cmp -s "$stem-opened.png" "$stem-turned.png"; then fail "a drag did not turn $1"; fi

	xdotool windowsize "$window" 900 600
	await "the window to grow" fills 900 600
	screenshot "$stem-resized.png"
	has_size "$stem-resized.png" 900 600 || fail "the picture did not follow the window's size"
	screen | pnmtopng >"$stem-screen.png"

	xdotool key q
	finish_traced "$2"
	echo "$1 opened, turned and was resized"
}
