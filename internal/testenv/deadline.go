package testenv

import (
	"fmt"
	"runtime/debug"
	"time"
)

// hang is far longer than any small input takes, even on a slow or emulated machine.
const hang = 2 * time.Minute

// MustEnd runs work on a small input. A goroutine cannot be stopped, so if work hangs, this ends the
// whole test binary with what it was and the stacks of all goroutines.
func MustEnd(what string, work func()) {
	alarm := time.AfterFunc(hang, func() {
		debug.SetTraceback("all")
		panic(fmt.Sprintf("%s has not ended after %v", what, hang))
	})
	defer alarm.Stop()
	work()
}
