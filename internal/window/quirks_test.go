//go:build cgo

package window_test

import (
	"errors"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

var buildQuirks = sync.OnceValues(func() (string, error) {
	path := filepath.Join(binaryDir, "quirks.so")
	if out, err := exec.Command("cc", "-shared", "-fPIC", "-o", path, "testdata/quirks.c", "-ldl").CombinedOutput(); err != nil {
		return "", fmt.Errorf("cc: %w\n%s", err, out)
	}
	return path, nil
})

// launchWith is launch on a system with some of the quirks in testdata/quirks.c.
func launchWith(t *testing.T, quirks string, args ...string) *app {
	t.Helper()
	return desktopWith(t, quirks).launch(args...)
}

func desktopWith(t testing.TB, quirks string) *desktop {
	t.Helper()
	d := newDesktop(t)
	library, err := buildQuirks()
	check(t, err)
	d.programEnv = []string{"LD_PRELOAD=" + library, "QUIRK=" + quirks}
	return d
}

func TestAFailedMeterCostsOnlyItsFigures(t *testing.T) {
	tooClose := []string{writeModel(t, "sheet.obj", sheet), "--eye", "0,0,1e-6", "--target", "0,0,0", "--up", "0,1,0", "--samples", "1"}
	healthy := launch(t, tooClose...).look()
	warning := image.Rect(24, 412, 200, 460) // the first two figures
	if unlimited := launch(t, append(tooClose, "--eye", "0,0,0.1")...).look(); unlimited.differences(healthy, warning) < 100 {
		t.Fatal("the view has no warning")
	}
	for _, quirk := range []string{"refused-query", "no-counter-bits", "unreadable-result", "no-result"} {
		t.Run(quirk, func(t *testing.T) {
			a := launchWith(t, quirk, tooClose...)
			a.wantLog("quirk: " + quirk)
			a.await("the limit's warning", func(p picture) bool { return p.same(healthy) && p.differences(healthy, warning) == 0 })
			a.press("p")
			a.awaitChange("p", healthy)
			a.wantSleep()
			a.press("q")
			a.wantCleanExit()
		})
	}
}

func TestThePictureFollowsAResizeThatHoldsTheLoop(t *testing.T) {
	a := launchWith(t, "modal-resize", "--level", "4", "--samples", "1")
	for _, size := range []image.Point{{1001, 481}, {400, 700}, {900, 600}} {
		a.resize(size)
		a.awaitCentred()
	}
	a.wantLog("quirk: modal-resize")
	a.press("q")
	a.wantCleanExit()
}

func TestAnErrorDuringAResizeEndsInOneLine(t *testing.T) {
	a := launchWith(t, "modal-resize refused-picture", "--level", "4", "--samples", "1")
	a.wantSleep()
	a.resize(image.Pt(1001, 481))
	a.wantLog("\nrefused\n")
	// Only the first attempt fails, so an error that was dropped would leave the program running.
	a.resize(image.Pt(640, 480))
	a.press("w")
	a.wantExit(1)
	if lines := strings.Split(strings.TrimSpace(a.log()), "\n"); len(lines) != 3 || !strings.Contains(lines[2], "cannot make a picture") {
		t.Errorf("the program printed %q", lines)
	}
}

func TestASlowMovingViewIsDrafted(t *testing.T) {
	for _, quirk := range []string{"refused-query", "unknown-driver"} {
		t.Run(quirk, func(t *testing.T) { wantDrafts(t, launchWith(t, "slow-samples "+quirk, "--level", "4")) })
	}
}

func wantDrafts(t *testing.T, a *app) {
	last := a.look()
	a.xdo("mousedown 1")
	// With the button held, the view goes to and fro between two places.
	var full [2]picture
	for i := range full {
		a.xdo("mousemove %d 240", 360+20*i)
		a.awaitChange("a turn", last)
		a.wantSleep() // That may have been a draft.
		full[i] = a.look()
		last = full[i]
	}
	var others []picture
	eventually(t, func() error {
		a.xdo("mousemove 360 240 sleep 0.05 mousemove 380 240 sleep 0.05")
		p := a.look()
		// A picture that is read while it is being replaced does not come twice.
		if slices.ContainsFunc(others, p.same) {
			return likeness(p, full[0])
		}
		if !slices.ContainsFunc(full[:], p.same) {
			others = append(others, p)
		}
		return errors.New("every picture is a full one")
	})
	a.await("the full picture, with the button held", full[1].same)

	a.xdo("mousemove 360 240 sleep 0.05 key F12 mousemove 380 240")
	a.wantLog("Saved ")
	if !a.readPicture(filepath.Join(a.dir, "tessview-teapot-001.png")).same(full[0]) {
		t.Error("a screenshot of a moving view is not the full picture")
	}
	a.await("the full picture again", full[1].same)
	a.wantSleep()
}

// likeness checks that a draft has about the size, the place and the brightness of a full picture.
func likeness(draft, full picture) error {
	light := func(p picture) (sum int) {
		stage := p.stage()
		for _, channel := range p.Pix[p.PixOffset(0, stage.Min.Y):p.PixOffset(0, stage.Max.Y)] {
			sum += int(channel)
		}
		return sum - 255*stage.Dx()*stage.Dy() // the alpha
	}
	d, f := draft.silhouette(), full.silhouette()
	if !within(d.area, f.area, f.area/8) || !within(d.centre.X, f.centre.X, 12) || !within(light(draft), light(full), light(full)/8) {
		return fmt.Errorf("the draft is %+v with light %d, and the full picture %+v with %d", d, light(draft), f, light(full))
	}
	return nil
}
