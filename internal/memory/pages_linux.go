package memory

import (
	"runtime"
	"syscall"
)

// preferHugePages asks for them where the first heap will lie. In a virtual machine, faulting that in by
// small pages takes a tenth of a short command. The block is never touched, and is free again at once.
func preferHugePages() {
	const belowFirstCollection = firstHeap / 8 * 7
	_ = syscall.Madvise(make([]byte, belowFirstCollection), syscall.MADV_HUGEPAGE) // It is only advice.
	runtime.GC()
}
