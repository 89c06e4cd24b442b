package cli

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	"tessview/scenes"
)

// newWindowCommand returns the command that runs when none is named.
func newWindowCommand() *cobra.Command {
	var flags frameFlags
	cmd := &cobra.Command{
		Use:   "tessview [MODEL...]",
		Short: "Draw smooth surfaces with OpenGL's tessellation shaders",
		Long: `Tessview draws smooth surfaces with OpenGL's tessellation shaders, and checks
the result against a reference on the CPU.

With no command it opens a window: drag to turn the model, and press H for the
keys. MODEL is a file, - for standard input, or one of the names that
'tessview scenes' lists. Left and Right go through several models, a file
dropped on the window opens, and a file that changes is reloaded.`,
		Example: `  tessview
  tessview bspline-torus --control-net
  tessview hull.obj keel.bpt
  tessview render teapot -o teapot.png
  tessview verify teapot --level 64`,
		Args:              refuseMistypedCommand,
		ValidArgsFunction: completeModel,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.resolve(cmd); err != nil {
				return err
			}
			return openWindow(args, openOptions(cmd, compact), patternsOf(cmd), &flags, cmd.ErrOrStderr())
		},
	}
	flags.register(cmd)
	addReadingFlags(cmd)
	// In "tessview rendr teapot -o F.png", the word at fault is not -o.
	cmd.SetFlagErrorFunc(func(failed *cobra.Command, err error) error {
		if failed == cmd {
			if mistyped := refuseMistypedCommand(cmd, cmd.Flags().Args()); mistyped != nil {
				return mistyped
			}
		}
		return err
	})
	return cmd
}

// refuseMistypedCommand refuses a first argument that is nearly a command and is not a model.
func refuseMistypedCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || args[0] == "" || args[0] == "-" {
		return nil
	}
	near := cmd.SuggestionsFor(args[0])
	if len(near) == 0 {
		return nil
	}
	// A file is not read here: its faults are for the window to report.
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		return nil
	}
	if slices.ContainsFunc(scenes.Builtins(), func(b scenes.Builtin) bool { return b.Name == args[0] }) {
		return nil
	}
	return usagef("no command or model is called %q: did you mean %s?", args[0], near[0])
}
