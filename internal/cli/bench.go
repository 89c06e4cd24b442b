package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"tessview/gpu"
)

const (
	// warmUpFrames are not timed, because drivers compile shaders and allocate on first use.
	warmUpFrames = 3
	maxFrames    = 100_000
)

type benchResult struct {
	Renderer  string `json:"renderer"`
	FrameMS   number `json:"frame_ms"`
	Triangles *int   `json:"triangles"` // nil if the driver did not count them
	Frames    int    `json:"frames"`
	Limit     string `json:"limit"`
}

func newBenchResult(renderer string, ms number, frames int, stats gpu.Stats) benchResult {
	r := benchResult{Renderer: renderer, FrameMS: ms, Frames: frames, Limit: stats.Limit.String()}
	if !stats.Uncounted {
		r.Triangles = &stats.Triangles
	}
	return r
}

func (r benchResult) rows() []row {
	triangles := "not counted by this driver"
	if r.Triangles != nil {
		triangles = strconv.Itoa(*r.Triangles)
	}
	return []row{
		{"renderer", r.Renderer},
		{"triangles", triangles},
		{"frame", fmt.Sprintf("%.3f ms (median of %d)", r.FrameMS, r.Frames)},
		{"limit", r.Limit},
	}
}

func newBenchCommand() *cobra.Command {
	var (
		flags  frameFlags
		out    printer
		frames int
		cpu    bool
	)
	cmd := takeModel(&cobra.Command{
		Use:   "bench MODEL",
		Short: "Measure how long a frame takes",
		Long: `Draw the same frame many times, each ended by glFinish, and report the median
time. Each is planned afresh, as when the camera moves. A few frames are drawn
first and not timed. It needs no display.

With --cpu, evaluate points and normals on a grid over every patch instead, on
one thread. That needs no OpenGL, and the level is 64 unless given.`,
		Example: `  tessview bench teapot --level 64
  tessview bench bspline-wave --samples 1 --frames 100 --json
  tessview bench teapot --cpu --level 64`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cpu {
				r, err := benchCPU(cmd, args[0], cmp.Or(flags.options.Level, defaultGridLevel), frames)
				if err != nil {
					return err
				}
				return out.print(cmd.OutOrStdout(), r)
			}
			f, err := flags.open(cmd, args[0])
			if err != nil {
				return err
			}
			r, err := benchFrame(f, frames)
			if err != nil {
				return err
			}
			return out.print(cmd.OutOrStdout(), r)
		},
	})
	cmd.Flags().Var(newValue(&frames, "N", "30", wholeNumber(1, maxFrames)), "frames", "how many frames to time")
	cmd.Flags().BoolVar(&cpu, "cpu", false, "time the evaluation of points and normals on the CPU, not a frame")
	out.register(cmd)
	flags.register(cmd)
	return cmd
}

// medianMS warms up, and returns the median time in milliseconds of n more calls of work.
func medianMS(n int, work func() error) (number, error) {
	times := make([]time.Duration, warmUpFrames+n)
	for i := range times {
		start := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		times[i] = time.Since(start)
	}
	return number(median(times[warmUpFrames:])) / number(time.Millisecond), nil
}

// median sorts times and returns their median.
func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return (times[(len(times)-1)/2] + times[len(times)/2]) / 2
}
