//go:build cgo

package window_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tessview/scenes"
)

func within(got, want, tolerance int) bool { return max(got-want, want-got) <= tolerance }

func TestNoArgumentsOpenTheTeapotInAWindowThatFits(t *testing.T) {
	a := newDesktop(t).start()
	a.wantTitle("teapot")
	if want := image.Pt(921, 691); a.size != want {
		t.Errorf("the window is %v, want nine tenths of the screen, %v", a.size, want)
	}
}

func TestAdaptiveIsTheDefault(t *testing.T) {
	a := launch(t)
	a.wantTitle("teapot", "adaptive")
	a.press("minus")
	a.wantTitle("level 15")
	a.press("a")
	a.wantTitle("adaptive")
}

func TestKeysSetTheLevel(t *testing.T) {
	a := launch(t, "--level", "8")
	a.wantTitle("teapot", "level 8")
	opening := a.look()
	for _, step := range [][2]string{
		{"plus", "9"}, {"equal", "10"}, {"minus", "9"}, {"KP_Add KP_Add KP_Subtract", "10"}, {"Up", "20"},
		{"Up Up Up plus", "64"}, {"Down", "32"}, {"Down Down Down Down Down Down minus", "1"},
	} {
		a.press(step[0])
		a.wantTitle("teapot", "level "+step[1])
	}
	a.awaitChange("level 1", opening)
	a.press("Up Up Up")
	a.await("level 8 again", opening.same)
	a.press("q")
	a.wantCleanExit()
	if log := a.log(); log != "" {
		t.Errorf("the program printed %q", log)
	}
}

func TestKeysFollowTheLayout(t *testing.T) {
	a := launch(t, "--level", "8")
	// These codes are the keys marked ], /, - and A on a US keyboard.
	const germanPlus, germanMinus, germanSharpS, frenchQ = "35", "61", "20", "38"
	a.press("Shift_L") // The server takes on the test keyboard's layout at its first key.
	a.run("setxkbmap", "de")
	a.press(germanPlus + " " + germanPlus)
	a.wantTitle("level 10")
	a.press(germanSharpS + " " + germanMinus + " Up")
	a.wantTitle("level 18")
	a.run("setxkbmap", "fr")
	a.press(frenchQ)
	a.wantCleanExit()
}

func TestTogglesChangeThePictureAndComeBack(t *testing.T) {
	a := launch(t, "--level", "4")
	opening := a.look()
	seen := []picture{opening}
	for _, cycle := range []string{"w w w", "c C", "n n", "p p", "5 KP_Begin", "h question"} {
		keys := strings.Fields(cycle)
		for _, key := range keys[:len(keys)-1] {
			a.press(key)
			seen = append(seen, a.await("a new picture after "+key, func(p picture) bool { return !slices.ContainsFunc(seen, p.same) }))
		}
		a.press(keys[len(keys)-1])
		a.await("the opening picture after "+cycle, opening.same)
	}
	a.press("Escape")
	a.wantCleanExit()
}

func TestStandardViews(t *testing.T) {
	a := launch(t, "--level", "4")
	opening := a.look()
	last := opening
	for _, key := range []string{"1", "7", "9", "3"} {
		a.press(key)
		last = a.awaitChange(key, last)
	}
	// From the right the teapot is seen along its plane of symmetry.
	a.await("a symmetrical teapot", func(p picture) bool { return within(p.silhouette().centre.X, 320, 1) })
	a.press("Return")
	a.await("the opening view", opening.same)
}

func TestDrags(t *testing.T) {
	a := launch(t, "--level", "4")
	opening := a.look()
	from, to := image.Pt(300, 240), image.Pt(360, 240)

	a.drag(leftButton, from, to)
	turned := a.awaitChange("a drag", opening)
	a.drag(leftButton, to, from)
	a.await("the drag undone", opening.same)
	a.drag(leftButton, from, image.Pt(630, 10), image.Pt(900, 700), to)
	a.await("the same turn by a path that leaves the window", turned.same)
	a.press("Return")
	a.await("the opening view", opening.same)

	a.drag(middleButton, from, to)
	a.await("the model 60 pixels to the right", func(p picture) bool {
		return within(p.silhouette().centre.X, opening.silhouette().centre.X+60, 10)
	})
	a.xdo("keydown shift")
	a.drag(leftButton, to, from)
	a.xdo("keyup shift")
	a.await("the pan undone", opening.same)
}

func TestWheelZoomsAboutTheCursor(t *testing.T) {
	a := launch(t, "--level", "4", "--ortho")
	// From afar the whole model is on the stage.
	opening := a.look()
	a.scroll(wheelDown, 4, image.Pt(320, 240))
	far := a.awaitChange("the wheel", opening).silhouette()
	cursor := image.Pt(100, 200)
	a.scroll(wheelDown, 4, cursor)
	a.await("the model at half the size, half way to the cursor", func(p picture) bool {
		s, want := p.silhouette(), far.centre.Add(cursor).Div(2)
		return within(4*s.area, far.area, far.area/10) && within(s.centre.X, want.X, 2) && within(s.centre.Y, want.Y, 2)
	})
	a.scroll(wheelUp, 4, cursor)
	a.scroll(wheelUp, 4, image.Pt(320, 240))
	a.await("the opening view", opening.same)
}

func TestResizeKeepsTheModelFramed(t *testing.T) {
	a := launch(t, "--level", "4")
	opening := a.look()
	for _, size := range []image.Point{{1001, 481}, {300, 700}} {
		a.resize(size)
		a.awaitCentred()
	}
	a.resize(image.Pt(1, 1))
	a.press("plus")
	a.wantTitle("level 5")
	a.press("minus")
	a.resize(opening.Rect.Size())
	a.await("the opening picture", opening.same)

	a.xdo("windowunmap --sync %[1]s windowmap --sync %[1]s", a.window)
	a.await("the picture after being hidden", opening.same)
}

func TestLeftAndRightGoRoundTheScenes(t *testing.T) {
	a := launch(t, "--level", "2")
	opening, all := a.look(), scenes.Builtins()
	a.press("Right")
	a.wantTitle(all[1].Name, "level 2")
	a.awaitChange("Right", opening)
	a.press("Left Left")
	a.wantTitle(all[len(all)-1].Name)
	a.press("Right")
	a.wantTitle("teapot")
	a.await("the teapot", opening.same)
}

func TestAModelThatFailsToOpenIsPassedOver(t *testing.T) {
	a := launch(t, "--level", "2", "teapot", "absent.obj", "bspline-torus")
	a.press("Right")
	a.wantLog("absent.obj")
	a.wantTitle("teapot")
	a.press("Right")
	a.wantTitle("bspline-torus")
}

func TestScreenshotsOverwriteNothing(t *testing.T) {
	a := launch(t, "--level", "4")
	path := func(n int) string { return filepath.Join(a.dir, fmt.Sprintf("tessview-teapot-%03d.png", n)) }
	check(t, os.WriteFile(path(1), []byte("mine"), 0o600))
	shaded := a.look()
	a.press("F12 w F12")
	a.wantLog(filepath.Base(path(3)))
	edged := a.awaitChange("w", shaded)

	if text, err := os.ReadFile(path(1)); string(text) != "mine" {
		t.Errorf("the file that was there holds %.20q (%v)", text, err)
	}
	first, second := a.readPicture(path(2)), a.readPicture(path(3))
	if !first.same(shaded) || !second.same(edged) {
		t.Fatal("the screenshots are not what the window showed")
	}
	for _, corner := range []image.Rectangle{image.Rect(16, 16, 100, 50), image.Rect(16, 420, 200, 464)} {
		if first.differences(shaded, corner) < 200 {
			t.Errorf("the HUD at %v should be in the window and not in the screenshot", corner)
		}
	}
}

func TestAnIdleWindowSleeps(t *testing.T) {
	a := launch(t, "--level", "4")
	opening := a.look()
	a.press("7")
	a.awaitChange("a glide", opening)
	a.wantSleep()
}

func wantOneLine(t *testing.T, env []string, parts ...string) {
	t.Helper()
	out, status := runToEnd(t, env)
	lacks := func(part string) bool { return !strings.Contains(out, part) }
	if status != 1 || strings.Count(out, "\n") != 1 || slices.ContainsFunc(parts, lacks) {
		t.Errorf("status %d and %q, want status 1 and one line with %q", status, out, parts)
	}
}

func TestNoDisplayGivesOneLine(t *testing.T) {
	wantOneLine(t, []string{}, "DISPLAY is not set", "tessview render")
	wantOneLine(t, []string{"DISPLAY=nonsense"}, `"nonsense"`, "tessview render")
}

func TestAnOldDriverGivesOneLine(t *testing.T) {
	wantOneLine(t, append(newDesktop(t).env, "MESA_GL_VERSION_OVERRIDE=3.3"), "OpenGL 4.1", "update the graphics driver")
}

func TestControlCharactersInANameAreEscaped(t *testing.T) {
	a := launch(t, writeModel(t, "a\x1b[2J\n\u202e\xff.obj", sheet))
	a.wantTitle(`a\x1b[2J\n\u202e\xff.obj`)
}
