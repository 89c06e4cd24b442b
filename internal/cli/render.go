package cli

import (
	"fmt"
	"image/png"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"tessview/gpu"
	"tessview/internal/hud"
)

// quickPNG spares a quarter of a second that the default level spends on the dither of the backdrop.
var quickPNG = png.Encoder{CompressionLevel: png.BestSpeed}

func newRenderCommand() *cobra.Command {
	var (
		flags  frameFlags
		output string
		legend bool
	)
	cmd := takeModel(&cobra.Command{
		Use:   "render MODEL -o F.png",
		Short: "Draw one frame into a PNG file",
		Long:  "Draw one frame as the window would, without its HUD, into a PNG file.\nIt needs no display.",
		Example: `  tessview render teapot -o teapot.png
  tessview render teapot -o coarse.png --level 4 --edges --control-net
  tessview render bspline-wave -o - --eye 0,0,15 --ortho > top.png`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usagef("render needs a file to write: add -o F.png")
			}
			if output == standardOutput && isTerminal(cmd.OutOrStdout()) {
				return usagef("a terminal cannot show a PNG: redirect standard output, or use -o F.png")
			}
			f, err := flags.open(cmd, args[0])
			if err != nil {
				return err
			}
			picture, limit, err := renderFrame(f)
			if err != nil {
				return err
			}
			saySubdivided(cmd, f.scene)
			if limit != gpu.NoLimit {
				warn(cmd, limitWarning(limit, f.options.Level))
			}
			if legend {
				hud.Stamp(picture, f.legends)
			}
			return writeOutput(cmd, output, func(w io.Writer) error { return quickPNG.Encode(w, picture) })
		},
	})
	cmd.Flags().VarP(newValue(&output, "F.png", "", outputFile(".png")), "output", "o", "the file to write, or - for standard output")
	cmd.Flags().BoolVar(&legend, "legend", true, "explain the colours of a curvature or of the seams, in a corner")
	flags.register(cmd)
	return cmd
}

// limitWarning says what a limit did to a frame whose level is uniform, or 0.
func limitWarning(limit gpu.Limit, level int) string {
	if level > 0 {
		return fmt.Sprintf("level %d is past the %v limit for this model, so a lower level was drawn", level, limit)
	}
	return fmt.Sprintf("this view is past the %v limit, so the pixel error may not hold", limit)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
