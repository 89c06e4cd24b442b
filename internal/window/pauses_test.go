//go:build cgo

package window_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tessview/internal/testenv"
)

// hills returns a bpt file of side × side bicubic patches.
func hills(side int) string {
	var text strings.Builder
	fmt.Fprintln(&text, side*side)
	for n := range side * side {
		text.WriteString("3 3\n")
		for k := range 16 {
			x, y := float64(n%side*3+k%4)/3, float64(n/side*3+k/4)/3
			fmt.Fprintf(&text, "%.5f %.5f %.5f\n", x, y, 0.3*math.Sin(x)*math.Cos(y)+9*math.Sin(x/40)*math.Sin(y/55))
		}
	}
	return text.String()
}

var pausePattern = regexp.MustCompile(`(?m)^pause (\S+)$`)

// pauses does something, waits until the program rests, and returns its pauses meanwhile in rising order.
func (a *app) pauses(do func()) []float64 {
	seen := len(a.log())
	do()
	for before := (activity{ticks: -1}); a.activity().ticks != before.ticks; time.Sleep(400 * time.Millisecond) {
		before = a.activity()
	}
	all := []float64{0}
	for _, match := range pausePattern.FindAllStringSubmatch(a.log()[seen:], -1) {
		ms, err := strconv.ParseFloat(match[1], 64)
		check(a.t, err)
		all = append(all, ms)
	}
	slices.Sort(all)
	return all
}

// BenchmarkPauses gives the longest that the window ignores its input: while a large model loads, for a
// plain frame of it, while its seams are classified, and for a move of the cursor while measuring.
func BenchmarkPauses(b *testing.B) {
	for name, file := range map[string]func(*testing.B) string{
		"100000-patches": func(b *testing.B) string { return writeModel(b, "hills.bpt", hills(317)) },
		"1000-instances": func(b *testing.B) string {
			if os.Getenv("TESSVIEW_PEERS") == "" {
				testenv.Missing(b, "the peers' programs (set TESSVIEW_PEERS to their folder)")
			}
			file, part := filepath.Join(b.TempDir(), "many.step"), filepath.Join(testenv.Corpus(b), "step", "inventor_angled.step")
			check(b, exec.Command(filepath.Join(os.Getenv("TESSVIEW_PEERS"), "assembly"), part, "10", file).Run())
			return file
		},
	} {
		b.Run(name, func(b *testing.B) {
			path := file(b)
			for b.Loop() {
				a := desktopWith(b, "pauses").launch("teapot", path)
				b.ReportMetric(slices.Max(a.pauses(func() { a.press("Right") })), "loading-ms")
				a.pauses(func() { a.press("5") })
				b.ReportMetric(slices.Max(a.pauses(func() { a.press("5") })), "frame-ms")
				a.pauses(func() { a.press("m") })
				moves := a.pauses(func() {
					for k := range 40 {
						a.xdo("mousemove %d %d sleep 0.03", 200+6*k, 200+2*k)
					}
				})
				b.ReportMetric(slices.Max(moves), "pointing-ms")
				b.ReportMetric(slices.Max(a.pauses(func() { a.press("m g") })), "seams-ms")
				a.press("q")
				a.wantCleanExit()
			}
		})
	}
}
