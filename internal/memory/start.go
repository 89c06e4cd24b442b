package memory

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstHeap is how large the heap may grow before the first collection. The runtime's own 4 MiB has a
// command of 50 ms collect five times, to free a few megabytes.
const firstHeap = 32 << 20

// Start prepares the heap of a program that has just begun, unless GOGC has.
func Start() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const runtimesFirstHeap, usualPercent = 4 << 20, 100
	setUsualPercent(usualPercent * firstHeap / runtimesFirstHeap)
	preferHugePages()
	runtime.AddCleanup(new([64]byte), setUsualPercent, usualPercent)
}

// setUsualPercent sets the collector's percentage for the times without [Thrift].
func setUsualPercent(percent int) {
	thrift.Lock()
	defer thrift.Unlock()
	thrift.usual = percent
	if thrift.users == 0 {
		debug.SetGCPercent(percent)
	}
}
