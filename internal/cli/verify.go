package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

type verifyResult struct {
	OK             bool     `json:"ok"`
	Renderer       string   `json:"renderer"`
	Triangles      int      `json:"triangles"`
	PositionError  number   `json:"position_error"`
	NormalErrorDeg number   `json:"normal_error_deg"`
	PixelError     number   `json:"pixel_error"`
	Gap            number   `json:"gap"`
	GapPixels      number   `json:"gap_pixels"`
	Cracks         int      `json:"cracks"`
	TrimErrors     int      `json:"trim_errors"`
	Limit          string   `json:"limit"`
	Failures       []string `json:"failures"`

	positionLimit, normalLimitDeg float64
}

func (r verifyResult) rows() []row {
	verdict := "FAILED"
	if r.OK {
		verdict = "ok"
	}
	return []row{
		{"renderer", r.Renderer},
		{"triangles", strconv.Itoa(r.Triangles)},
		{"position error", fmt.Sprintf("%.2g of the box's diagonal (limit %g)", r.PositionError, r.positionLimit)},
		{"normal error", fmt.Sprintf("%.2g° (limit %g°)", r.NormalErrorDeg, r.normalLimitDeg)},
		{"pixel error", fmt.Sprintf("%.3g px", r.PixelError)},
		{"gap", fmt.Sprintf("%.2g, or %.2g px", r.Gap, r.GapPixels)},
		{"cracks", strconv.Itoa(r.Cracks)},
		{"trim errors", strconv.Itoa(r.TrimErrors)},
		{"limit", r.Limit},
		{"result", verdict},
	}
}

// report prints the result whatever it says, and returns an error if it is a failure.
func (r verifyResult) report(p printer, w io.Writer) error {
	if err := p.print(w, r); err != nil {
		return err
	}
	if !r.OK {
		return fmt.Errorf("verification failed: %s", strings.Join(r.Failures, "; "))
	}
	return nil
}

func newVerifyCommand() *cobra.Command {
	var (
		flags frameFlags
		out   printer
		dump  string
	)
	cmd := takeModel(&cobra.Command{
		Use:   "verify MODEL",
		Short: "Check the shaders' output against the reference",
		Long: `Capture the triangles that the drawing shaders produce, and compare every
vertex with the reference, which evaluates the surface on the CPU in float64.
The exit status is 1 if a limit is passed. It needs no display.`,
		Example: `  tessview verify teapot
  tessview verify bspline-torus --level 64 --json
  tessview verify teapot --level 8 --dump captured.obj`,
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := flags.open(cmd, args[0])
			if err != nil {
				return err
			}
			var r verifyResult
			run := func(w io.Writer) (err error) {
				r, err = verifyFrame(f, w)
				return err
			}
			if dump == "" {
				err = run(nil)
			} else {
				err = writeOutput(cmd, dump, run)
			}
			if err != nil {
				return err
			}
			if dump == standardOutput {
				return r.report(out, cmd.ErrOrStderr())
			}
			return r.report(out, cmd.OutOrStdout())
		},
	})
	cmd.Flags().Var(newValue(&dump, "F.obj", "", outputFile(".obj")), "dump", "write the captured triangles to this file, or - for standard output")
	out.register(cmd)
	flags.register(cmd)
	return cmd
}
