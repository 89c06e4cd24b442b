//go:build cgo

package gpu_test

import (
	"flag"
	"testing"

	"tessview/gpu"
)

var awkwardSeeds = flag.Int("awkward", 180, "how many awkward surfaces to generate")

func TestAwkwardSidesMatchTheReference(t *testing.T) {
	r := newRenderer(t)
	for seed := range *awkwardSeeds {
		name, source, spot, size := awkwardModel(seed)
		m := must(r.Upload(source))
		for _, level := range []int{0, 1, 4, 10} {
			if report := check(r, m, home(m), gpu.Options{Level: level, PixelError: 2}); !report.OK {
				t.Errorf("%s, level %d: %v", name, level, report.Failures)
			}
		}
		closeUp := home(m)
		closeUp.Target, closeUp.Distance = spot, max(size/30, closeUp.Distance/300)
		if report := check(r, m, closeUp, gpu.Options{PixelError: 2}); !report.OK {
			t.Errorf("%s, close up: %v", name, report.Failures)
		}
		m.Close()
	}
}
