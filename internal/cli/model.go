package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tessview/internal/memory"
	"tessview/internal/parts"
	"tessview/internal/printable"
	"tessview/internal/slack"
	"tessview/internal/viewer"
	"tessview/patch/subdiv"
	"tessview/scenes"
)

// takeModel makes cmd a command with one argument, MODEL.
func takeModel(cmd *cobra.Command) *cobra.Command {
	cmd.ValidArgsFunction = completeModel
	addReadingFlags(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		switch len(args) {
		case 0:
			return usagef("%s needs a model, such as teapot", cmd.Name())
		case 1:
			return nil
		}
		return usagef("%s takes one model, but was given %d: %q", cmd.Name(), len(args), args)
	}
	return cmd
}

var schemes = [...]subdiv.Scheme{subdiv.CatmullClark, subdiv.Loop, subdiv.Bilinear}

// addReadingFlags adds the flags that openOptions and patternsOf read.
func addReadingFlags(cmd *cobra.Command) {
	cmd.Flags().StringArray("hide", nil, "leave out the parts or groups whose names match `GLOB`; may be repeated")
	cmd.Flags().StringArray("only", nil, "leave out all but the parts or groups whose names match `GLOB`; may be repeated")
	cmd.Flags().Var(newValue(new(subdiv.Scheme), "NAME", "", parseScheme), "scheme",
		"subdivide polygons by catmull-clark or loop (default: loop if all are triangles); bilinear leaves them as they are")
	var names []cobra.Completion
	for _, s := range schemes {
		names = append(names, s.String())
	}
	_ = cmd.RegisterFlagCompletionFunc("scheme", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

func parseScheme(text string) (subdiv.Scheme, error) {
	for _, s := range schemes {
		if strings.EqualFold(text, s.String()) {
			return s, nil
		}
	}
	return subdiv.Automatic, errors.New("expected catmull-clark, loop or bilinear")
}

// holding says whether each instance of a part gets surfaces of its own.
type holding bool

const compact, flat holding = true, false

// openOptions returns what the command line says about reading a model.
func openOptions(cmd *cobra.Command, held holding) scenes.Options {
	o := scenes.Options{Compact: held == compact, Slack: slack.Coarse}
	if flag := cmd.Flags().Lookup("scheme"); flag != nil {
		if v, ok := flag.Value.(*value[subdiv.Scheme]); ok {
			o.Scheme = *v.into
		}
	}
	return o
}

// patternsOf returns the parts that the command line names.
func patternsOf(cmd *cobra.Command) parts.Patterns {
	list := func(name string) []string {
		if flag := cmd.Flags().Lookup(name); flag != nil {
			if v, ok := flag.Value.(pflag.SliceValue); ok {
				return v.GetSlice()
			}
		}
		return nil
	}
	return parts.Patterns{Only: list("only"), Hide: list("hide")}
}

// chooseParts leaves out what the command line hides.
func chooseParts(cmd *cobra.Command, scene *scenes.Scene) (*scenes.Scene, error) {
	patterns := patternsOf(cmd)
	if patterns.Empty() {
		return scene, nil
	}
	shown, err := parts.New(&scene.Contents).Shown(patterns)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", scene.Name, err)
	}
	return scene.Subset(shown.Has)
}

// completeModel offers the built-in scenes that match. Where none does, the shell offers files.
func completeModel(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, b := range scenes.Builtins() {
		if strings.HasPrefix(b.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(b.Name, b.Description))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// openModel opens a model and prints its warnings.
func openModel(cmd *cobra.Command, name string, held holding) (*scenes.Scene, error) {
	scene, err := readModel(cmd, name, held)
	if err != nil {
		return nil, err
	}
	warn(cmd, scene.Warnings...)
	watchMemory(cmd, name)
	return chooseParts(cmd, scene)
}

// saySubdivided tells of a file's polygons that were subdivided though no flag asked for it.
func saySubdivided(cmd *cobra.Command, scene *scenes.Scene) {
	if by := viewer.Subdivided(scene); by != "" && !cmd.Flags().Changed("scheme") {
		fmt.Fprintf(cmd.ErrOrStderr(), "tessview: note: %s: its polygons were subdivided by %s; --scheme bilinear keeps them as they are\n",
			printable.Line(scene.Name), by)
	}
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "tessview: warning: %s\n", printable.Line(warning))
	}
}

// readModel opens a file, a built-in scene, or standard input for "-".
func readModel(cmd *cobra.Command, name string, held holding) (*scenes.Scene, error) {
	options, bar := openOptions(cmd, held), newProgress(cmd.ErrOrStderr())
	defer bar.clear()
	if report := bar.counting("reading"); report != nil {
		options.Progress = report
	}
	if name == "-" {
		return options.Read(cmd.InOrStdin(), "stdin")
	}
	return options.Open(name)
}

// watchMemory ends a command that runs out of memory with the cause, just before the runtime would end
// it with a trace.
func watchMemory(cmd *cobra.Command, model string) {
	ctx := cmd.Context()
	if ctx == nil { // The command is not being run.
		return
	}
	memory.Confine() // Threads have taken their share by now.
	memory.Watch(ctx, func(err error) {
		fmt.Fprintf(cmd.ErrOrStderr(), "tessview: %s: %v\n", printable.Line(model), err)
		os.Exit(exitFailed)
	})
}
