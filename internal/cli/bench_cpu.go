package cli

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tessview/internal/slack"
	"tessview/patch"
)

const (
	defaultGridLevel = 64
	// keptSamples bounds the buffer of a large model, at about 50 MB. A smaller model is kept whole,
	// so that writing to memory is part of the time.
	keptSamples = 1 << 20
)

type cpuBenchResult struct {
	MPointsPerS number `json:"mpoints_per_s"`
	Points      int    `json:"points"`
	PassMS      number `json:"pass_ms"`
	Passes      int    `json:"passes"`
}

func (r cpuBenchResult) rows() []row {
	return []row{
		{"points", strconv.Itoa(r.Points)},
		{"pass", fmt.Sprintf("%.3f ms (median of %d)", r.PassMS, r.Passes)},
		{"speed", fmt.Sprintf("%.1f million points a second, on one thread", r.MPointsPerS)},
	}
}

// benchCPU times passes over the model's patches, each evaluated with normals on a grid.
func benchCPU(cmd *cobra.Command, name string, level, passes int) (result, error) {
	var err error
	cmd.Flags().Visit(func(f *pflag.Flag) {
		switch f.Name {
		case "cpu", "level", "frames", "json", "scheme", "hide", "only":
		default:
			err = usagef("--cpu draws nothing, so --%s has no effect", f.Name)
		}
	})
	if err != nil {
		return nil, err
	}
	scene, err := openModel(cmd, name, flat)
	if err == nil {
		scene, err = scene.Finer(slack.Finest)
	}
	if err != nil {
		return nil, err
	}
	patches := scene.Model().Patches
	if len(patches) == 0 {
		return nil, fmt.Errorf("%s has no surfaces to evaluate, only curves", scene.Name)
	}
	var (
		sampler patch.Sampler
		grid    []patch.Sample
	)
	ms, err := medianMS(passes, func() error {
		for i := range patches {
			if i == 0 || len(grid) >= keptSamples {
				grid = grid[:0]
			}
			grid = sampler.AppendGrid(grid, &patches[i], level, level)
		}
		return nil
	})
	points := len(patches) * (level + 1) * (level + 1)
	return cpuBenchResult{MPointsPerS: number(points) / ms / 1000, Points: points, PassMS: ms, Passes: passes}, err
}
