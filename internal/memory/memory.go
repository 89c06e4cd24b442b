// Package memory turns a lack of memory into an error. Go cannot recover from a failed allocation, so code
// whose appetite depends on a file asks first.
//
// The limits are known only on Linux. Elsewhere nothing is refused.
package memory

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// limit is one bound on the process's memory, in bytes.
type limit struct {
	name       string // completes "under"
	size, used int64
	// virtual marks a bound on addresses, which the runtime keeps even when it gives the memory back.
	virtual bool
}

// Error reports that there is too little memory left.
type Error struct {
	need, left int64
	limit      limit
}

func (e *Error) Error() string {
	need := "more than the"
	if e.need > max(e.left, lookEvery) {
		need = fmt.Sprintf("about %d MiB more, with", e.need>>20)
	}
	return fmt.Sprintf("not enough memory: the model needs %s %d MiB left under %s of %d MiB",
		need, max(e.left, 0)>>20, e.limit.name, e.limit.size>>20)
}

const (
	// lookEvery is how many bytes are asked for between two looks at what is in use.
	lookEvery = 1 << 20
	// One part in so many of the heap is kept in reserve, for the collector and for all that does not ask.
	reserve = 16
	// arena is how many addresses the runtime takes at a time.
	arena = 64 << 20
)

var sinceLook atomic.Int64

// Need returns an [*Error] unless there is room for so many more bytes, in small blocks. It is cheap enough
// to call for each record of a file. It goes by what is really in use, so a small claim may be rough.
func Need(bytes int64) error { return ask(bytes, false) }

// ask is Need. One large block cannot count on the gaps that freed ones have left among the addresses.
func ask(bytes int64, oneBlock bool) error {
	if sinceLook.Add(bytes) < lookEvery {
		return nil
	}
	sinceLook.Store(0)
	if look(bytes, oneBlock) == nil {
		return nil
	}
	runtime.GC()
	return look(bytes, oneBlock)
}

func look(bytes int64, oneBlock bool) error {
	heap := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(heap)
	objects, free, released := int64(heap[0].Value.Uint64()), int64(heap[1].Value.Uint64()), int64(heap[2].Value.Uint64())
	for _, l := range limits() {
		left := l.size - l.used - objects/reserve
		switch {
		case !l.virtual:
			left += free
		case oneBlock && bytes > lookEvery:
			left -= arena
		default:
			left += free + released - min(arena, objects)
		}
		if bytes > left {
			return &Error{bytes, left, l}
		}
	}
	return nil
}

// Confine tells the collector how much memory the process has, unless GOMEMLIMIT has. Otherwise it lets
// garbage grow as large as all that is live, whatever the limits.
func Confine() {
	if debug.SetMemoryLimit(-1) != math.MaxInt64 {
		return
	}
	room := int64(math.MaxInt64)
	for _, l := range limits() {
		room = min(room, max(l.size-l.used, arena)/8*7) // the rest is for threads, the driver and gaps
	}
	debug.SetMemoryLimit(room)
}

// Watch calls starved if the memory is nearly gone before ctx ends. It is for work that grows bit by
// bit and does not ask.
func Watch(ctx context.Context, starved func(error)) {
	const interval = 20 * time.Millisecond
	if limits() == nil {
		return
	}
	go func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if err := Need(lookEvery); err != nil {
				starved(err)
				return
			}
		}
	}()
}
