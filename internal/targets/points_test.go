package targets

import (
	"testing"

	"tessview/patch"
	"tessview/scenes"
)

// Both sides keep the whole model's points. The peers give tangents, and tessview unit normals.
func BenchmarkPointsAgainstOpenSubdivAndOpenCASCADE(b *testing.B) {
	file := corpusFile(b, "bpt/teapotCGA.bpt")
	patches := must(scenes.Open(file)).Model().Patches
	var (
		sampler patch.Sampler
		grid    []patch.Sample
	)
	compare(b, func() float64 {
		return medianMs(9, func() {
			grid = grid[:0]
			for i := range patches {
				grid = sampler.AppendGrid(grid, &patches[i], 64, 64)
			}
		})
	}, func() float64 {
		output := runPeer(b, "cpu", file, "grid", "64")
		return min(figure(b, output, `opensubdiv-bfr +([\d.]+) ms`), figure(b, output, `opencascade-d1 +([\d.]+) ms`))
	})
	b.ReportMetric(float64(len(grid)), "points")
}
