package cli

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"tessview/scenes"
	"tessview/vec"
)

func newConvertCommand() *cobra.Command {
	var (
		output string
		up     vec.Vec3
	)
	cmd := takeModel(&cobra.Command{
		Use:   "convert MODEL -o F.obj",
		Short: "Write the exact surfaces and curves as free-form OBJ",
		Long: "Write the exact surfaces and curves as free-form Wavefront OBJ: control points and knots,\n" +
			"not triangles. Groups, colours and the up axis are kept.",
		Example: `  tessview convert teapot -o teapot.obj
  tessview convert sphere -o - > sphere.obj`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usagef("convert needs a file to write: add -o F.obj")
			}
			scene, err := openModel(cmd, args[0], flat)
			if err != nil {
				return err
			}
			if isSource(output, scene, args[0]) {
				return fmt.Errorf("%s is the file being converted, and what is not read from it would be lost: choose another name", output)
			}
			scene.Up = cmp.Or(up, scene.Up)
			return writeOutput(cmd, output, scene.WriteOBJ)
		},
	})
	cmd.Flags().VarP(newValue(&output, "F.obj", "", outputFile(".obj")), "output", "o", "the file to write, or - for standard output")
	addUpFlag(cmd.Flags(), &up)
	return cmd
}

// isSource reports whether output is, by any name or link, the file that scene was read from as model.
func isSource(output string, scene *scenes.Scene, model string) bool {
	target, err := os.Stat(output)
	if scene.Format == "builtin" || output == standardOutput || err != nil || !target.Mode().IsRegular() {
		return false
	}
	source, err := os.Stat(model)
	if model == "-" {
		source, err = os.Stdin.Stat()
	}
	return err == nil && os.SameFile(source, target)
}
