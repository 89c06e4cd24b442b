//go:build cgo

package window_test

import (
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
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
	d := newDesktop(t)
	library, err := buildQuirks()
	check(t, err)
	d.programEnv = []string{"LD_PRELOAD=" + library, "QUIRK=" + quirks}
	return d.launch(args...)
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
