//go:build cgo && linux

package targets

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// OpenSubdiv's shaders are set to keep about half a pixel. The memory is the peak of render over the peer's.
func BenchmarkCageFrames(b *testing.B) {
	tessview, peer, picture := buildCommand(b), command(peerProgram(b, "osdframe")), filepath.Join(b.TempDir(), "cage.png")
	var ratios []float64
	for _, settings := range [][]string{
		{"bigguy", "catmull-clark", "6.5"}, {"spot_control_mesh", "catmull-clark", "6.5"}, {"suzanne", "catmull-clark", "6.5"}, {"rookT", "loop", "6", "5"},
	} {
		b.Run(settings[0], func(b *testing.B) {
			file := corpusFile(b, "cage/"+settings[0]+".obj")
			var ours, theirs []float64
			var peak, peerPeak float64
			for b.Loop() {
				var out string
				out, peerPeak = peer.run(b, append([]string{file}, settings[1:]...)...)
				view := viewOf(b, out, file)
				theirs, ours = append(theirs, figure(b, out, `opensubdiv +([\d.]+) ms`)), append(ours, tessview.frameMs(b, view, outlineOff))
				_, peak = tessview.run(b, append([]string{"render", "-o", picture}, view...)...)
			}
			ratios = append(ratios, reportBest(b, "", ours, theirs))
			b.ReportMetric(peak, "MB")
			b.ReportMetric(peerPeak, "peer-MB")
		})
	}
	b.Run("mean", func(b *testing.B) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(geometricMean(ratios), "ratio")
	})
}

// scan is an OBJ of a bumpy torus in 2 × around × across triangles. Its points are jittered and its diagonals
// random, so that about five in eight of its vertices are extraordinary.
func scan(around, across int) []byte {
	var text bytes.Buffer
	rng := rand.New(rand.NewPCG(1, 2))
	for k := range around * across {
		u := (float64(k/across) + 0.6*rng.Float64()) * 2 * math.Pi / float64(around)
		v := (float64(k%across) + 0.6*rng.Float64()) * 2 * math.Pi / float64(across)
		r := 1 + 0.15*math.Sin(5*u)*math.Cos(3*v) + 0.004*rng.NormFloat64()
		fmt.Fprintf(&text, "v %.6f %.6f %.6f\n", (2+r*math.Cos(v))*math.Cos(u), (2+r*math.Cos(v))*math.Sin(u), r*math.Sin(v))
	}
	at := func(i, j int) int { return i%around*across + j%across + 1 }
	for k := range around * across {
		i, j := k/across, k%across
		q := []int{at(i, j), at(i+1, j), at(i+1, j+1), at(i, j+1), at(i, j)}[rng.IntN(2):]
		fmt.Fprintf(&text, "f %d %d %d\nf %d %d %d\n", q[0], q[1], q[2], q[0], q[2], q[3])
	}
	return text.Bytes()
}

// The whole of render, with its defaults.
func BenchmarkScans(b *testing.B) {
	tessview, folder := buildCommand(b), b.TempDir()
	for _, c := range []struct {
		around, across int
		scheme         string
	}{{75, 40, "loop"}, {250, 140, "loop"}, {250, 140, "bilinear"}} {
		b.Run(fmt.Sprint(2*c.around*c.across, "-", c.scheme), func(b *testing.B) {
			file := filepath.Join(folder, "scan.obj")
			if err := os.WriteFile(file, scan(c.around, c.across), 0o600); err != nil {
				b.Fatal(err)
			}
			var times, peaks []float64
			for b.Loop() {
				start := time.Now()
				_, peak := tessview.run(b, "render", file, "--scheme", c.scheme, "-o", filepath.Join(folder, "scan.png"))
				times, peaks = append(times, time.Since(start).Seconds()), append(peaks, peak)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slices.Min(times), "s")
			b.ReportMetric(slices.Max(peaks), "MB")
		})
	}
}
