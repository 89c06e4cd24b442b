//go:build cgo && linux

package targets

import (
	"math"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"tessview/internal/testenv"
)

// command is the path of a program.
type command string

func buildCommand(b *testing.B) command {
	binary := filepath.Join(b.TempDir(), "tessview")
	if out, err := exec.Command("go", "build", "-o", binary, "tessview").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return command(binary)
}

// run returns what the command prints, and the most memory that it held. Linux counts this process's
// own peak as the least that a child's can be.
func (c command) run(b *testing.B, args ...string) (output string, peakMB float64) {
	b.Helper()
	cmd := exec.Command(string(c), args...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		b.Fatalf("%s %v: %v: %s", c, args, err, out)
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		return string(out), float64(usage.Maxrss) * 1024 / 1e6
	}
	return string(out), math.NaN()
}

// frameMs times as many frames as the peer does, of its view.
func (c command) frameMs(b *testing.B, view []string, outline string) float64 {
	b.Helper()
	out, _ := c.run(b, slices.Concat([]string{"bench", "--json", "--frames=15", outline}, view)...)
	return figure(b, out, `"frame_ms": *([\d.]+)`)
}

const outlineOn, outlineOff = "--outline", "--outline=false"

// cadFrame is what a viewer that meshes once with OpenCASCADE reports.
type cadFrame struct {
	view            []string // the file and the flags that give tessview the same picture
	loadMs, frameMs float64
}

// viewOf returns the arguments that give tessview a peer's picture of a file.
func viewOf(b *testing.B, output, file string) []string {
	b.Helper()
	view := regexp.MustCompile(`(?m)^view (.*)`).FindStringSubmatch(output)
	if view == nil {
		b.Fatalf("no view in %q", output)
	}
	return append(strings.Fields(view[1]), file)
}

func runCADFrame(b *testing.B, file, samples string) cadFrame {
	b.Helper()
	out := runPeer(b, "cadframe", file, samples)
	return cadFrame{
		view:   viewOf(b, out, file),
		loadMs: figure(b, out, `read-and-mesh +([\d.]+) ms`), frameMs: figure(b, out, `static-mesh +([\d.]+) ms`),
	}
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, x := range values {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(values)))
}

// Each closed file is drawn with 4 samples. The ratio is our frame with no outline over the peer's,
// and outline-ratio is ours with one over ours without. The last line, "mean", is of the files that ran.
func BenchmarkCADFrames(b *testing.B) {
	tessview := buildCommand(b)
	var ratios, outlineRatios []float64
	for _, s := range testenv.CADSamples(b, "step", "iges") {
		if !s.Closed {
			continue
		}
		b.Run(path.Base(s.Name), func(b *testing.B) {
			if strings.Contains(s.Name, "tessellated") {
				b.Skip("OpenCASCADE 7.6 reads no tessellated faces")
			}
			var theirs, ours, outlined []float64
			for b.Loop() {
				peer := runCADFrame(b, s.Path, "4")
				theirs = append(theirs, peer.frameMs)
				ours = append(ours, tessview.frameMs(b, peer.view, outlineOff))
				outlined = append(outlined, tessview.frameMs(b, peer.view, outlineOn))
			}
			ratio, outlineRatio := reportBest(b, "", ours, theirs), slices.Min(outlined)/slices.Min(ours)
			b.ReportMetric(outlineRatio, "outline-ratio")
			ratios, outlineRatios = append(ratios, ratio), append(outlineRatios, outlineRatio)
		})
	}
	b.Run("mean", func(b *testing.B) {
		if len(ratios) == 0 {
			b.Skip("no file was measured")
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(len(ratios)), "files")
		b.ReportMetric(geometricMean(ratios), "ratio")
		b.ReportMetric(slices.Max(ratios), "worst-ratio")
		b.ReportMetric(geometricMean(outlineRatios), "outline-ratio")
	})
}

// A part is placed 1,000 times, and drawn with one sample and no outline. The whole of render is
// compared with the peer's reading, meshing and one frame. Run this one alone, for the peak of memory.
func BenchmarkInstances(b *testing.B) {
	tessview, folder := buildCommand(b), b.TempDir()
	file := filepath.Join(folder, "instances.step")
	runPeer(b, "assembly", corpusFile(b, "step/inventor_angled.step"), "10", file)
	var frames, peerFrames, renders, peerRenders, peaks []float64
	for b.Loop() {
		peer := runCADFrame(b, file, "1")
		peerFrames, peerRenders = append(peerFrames, peer.frameMs), append(peerRenders, peer.loadMs+peer.frameMs)
		start := time.Now()
		_, peak := tessview.run(b, slices.Concat([]string{"render", "-o", filepath.Join(folder, "instances.png"), outlineOff}, peer.view)...)
		renders, peaks = append(renders, time.Since(start).Seconds()*1000), append(peaks, peak)
		frames = append(frames, tessview.frameMs(b, peer.view, outlineOff))
	}
	reportBest(b, "frame-", frames, peerFrames)
	reportBest(b, "render-", renders, peerRenders)
	b.ReportMetric(slices.Max(peaks), "render-MB")
}
