//go:build cgo

package gpu

import (
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// backlog holds a fence for each of the latest submissions, the oldest first. llvmpipe keeps every triangle of
// a submission until it is rasterised, and would let dozens of them wait.
type backlog [3]uintptr

// flush submits what has been drawn, and waits for the submission that then no longer fits.
func (b *backlog) flush() {
	const patience = uint64(time.Second)
	oldest := b[0]
	copy(b[:], b[1:])
	b[len(b)-1] = gl.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
	gl.Flush()
	if oldest != 0 {
		gl.ClientWaitSync(oldest, 0, patience)
		gl.DeleteSync(oldest)
	}
}

func (b *backlog) close() {
	for _, fence := range b {
		gl.DeleteSync(fence) // which ignores 0
	}
}
