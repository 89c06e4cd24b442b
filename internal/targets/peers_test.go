package targets

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"tessview/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func corpusFile(b *testing.B, name string) string { return filepath.Join(testenv.Corpus(b), name) }

// peerProgram returns the path of a peer.
func peerProgram(b *testing.B, name string) string {
	b.Helper()
	folder := os.Getenv("TESSVIEW_PEERS")
	if folder == "" {
		testenv.Missing(b, "the peers' programs (set TESSVIEW_PEERS to their folder)")
	}
	return filepath.Join(folder, name)
}

// runPeer returns what a peer prints.
func runPeer(b *testing.B, name string, args ...string) string {
	b.Helper()
	out, err := exec.Command(peerProgram(b, name), args...).Output()
	if err != nil {
		b.Fatalf("%s %v: %v", name, args, err)
	}
	return string(out)
}

// figure returns the number that the pattern's one group finds in a peer's output.
func figure(b *testing.B, output, pattern string) float64 {
	b.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(output)
	if match == nil {
		b.Fatalf("no %q in %q", pattern, output)
	}
	return must(strconv.ParseFloat(match[1], 64))
}

// medianMs times work as the peers do: the median of some runs, after one to warm up.
func medianMs(runs int, work func()) float64 {
	work()
	times := make([]float64, runs)
	for i := range times {
		start := time.Now()
		work()
		times[i] = time.Since(start).Seconds() * 1000
	}
	slices.Sort(times)
	return times[runs/2]
}

// compare runs both sides once in each round, and reports their best times and the ratio.
func compare(b *testing.B, ours, theirs func() float64) {
	var a, z []float64
	for b.Loop() {
		a, z = append(a, ours()), append(z, theirs())
	}
	reportBest(b, "", a, z)
}

// reportBest reports each side's best time and their ratio, which it returns. Their units start with prefix.
func reportBest(b *testing.B, prefix string, ours, theirs []float64) (ratio float64) {
	ratio = slices.Min(ours) / slices.Min(theirs)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(slices.Min(ours), prefix+"ms")
	b.ReportMetric(slices.Min(theirs), prefix+"peer-ms")
	b.ReportMetric(ratio, prefix+"ratio")
	return ratio
}
