// Package cli is the command line: a file for each command, and the flags that they share.
//
// Results go to standard output, and warnings and errors to standard error. All use of OpenGL is
// in opengl.go, so that a build without cgo has the same commands, flags and help.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"tessview/internal/interrupt"
	"tessview/internal/memory"
	"tessview/internal/printable"
)

const (
	exitOK     = 0
	exitFailed = 1
	exitUsage  = 2
	// exitInterrupted is what shells report for a process that Ctrl-C ended.
	exitInterrupted = 130
)

// version is set by the linker in a release.
var version string

// usageError is a mistake in the command line, as opposed to a failure to carry it out.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Run carries out a command line, given without the program's name, and returns the exit status.
func Run(args []string, stdout, stderr io.Writer) int {
	// Cobra would otherwise refuse to start from a double click on Windows.
	cobra.MousetrapHelpText = ""

	memory.Confine()

	root := newRoot()
	root.SetArgs(append([]string{}, args...)) // Given nil, cobra reads os.Args.
	root.SetOut(stdout)
	root.SetErr(stderr)
	parsed := false
	root.PersistentPreRun = func(*cobra.Command, []string) { parsed = true }

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitOK
	}
	message := printable.Line(err.Error())
	if !parsed || errors.As(err, new(usageError)) {
		fmt.Fprintf(stderr, "tessview: %s (see '%s --help')\n", message, cmd.CommandPath())
		return exitUsage
	}
	fmt.Fprintf(stderr, "tessview: %s\n", message)
	if errors.Is(err, interrupt.Err) {
		return exitInterrupted
	}
	return exitFailed
}

func newRoot() *cobra.Command {
	root := newWindowCommand()
	root.Version = buildVersion()
	root.SetVersionTemplate("tessview {{.Version}}\n")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	root.AddCommand(
		newRenderCommand(),
		newVerifyCommand(),
		newInfoCommand(),
		newEvalCommand(),
		newExportCommand(),
		newConvertCommand(),
		newBenchCommand(),
		newScenesCommand(),
	)
	return root
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// MayDraw reports false for a command line that is sure to open no window and no OpenGL context.
func MayDraw(args []string) bool {
	return len(args) == 0 || !slices.Contains([]string{"export", "convert", "info", "eval"}, args[0])
}
