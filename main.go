// Tessview draws smooth surfaces with OpenGL's tessellation shaders, and checks the result against
// a reference on the CPU. Run "tessview --help" for its commands.
package main

import (
	"os"
	"runtime"

	"tessview/internal/cli"
	"tessview/internal/memory"
)

// Windows can be opened only from the process's first thread, which is the one that runs init.
func init() { runtime.LockOSThread() }

func main() {
	if !cli.MayDraw(os.Args[1:]) {
		runtime.UnlockOSThread() // Each turn of the scheduler would cost two switches of thread.
	}
	memory.Start()
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr))
}
