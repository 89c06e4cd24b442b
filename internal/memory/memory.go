// Package memory turns a lack of memory into an error. Go cannot recover from a failed allocation, so code
// whose appetite depends on a file asks first.
//
// It also tunes the collector: see [Start] and [Thrift].
//
// The limits are known only on Linux. Elsewhere nothing is refused.
package memory

import (
	"context"
	"fmt"
	"math"
	"os"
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
func Need(bytes int64) error { return Request{Scattered: bytes}.Check() }

// Request is bytes by how they will be allocated, which matters under a bound on addresses.
type Request struct {
	// Scattered bytes come in small blocks, which fit the gaps that freed ones have left.
	Scattered int64
	// Blocks are large, and take fresh addresses.
	Blocks int64
	// Growing bytes are slices that are appended to, which leave as many addresses again behind them.
	Growing int64
}

func (r Request) total() int64 { return r.Scattered + r.Blocks + r.Growing }

// Check is [Need] for a request.
func (r Request) Check() error {
	if r.Blocks+r.Growing < lookEvery {
		r = Request{Scattered: r.total()}
	}
	if sinceLook.Add(r.total()) < lookEvery {
		return nil
	}
	sinceLook.Store(0)
	if r.look() == nil {
		return nil
	}
	runtime.GC()
	return r.look()
}

// usage is the runtime's account of its memory: all that it has mapped, and of that the objects, the
// gaps that are still resident, and those that it has given back.
type usage struct{ total, objects, free, released int64 }

func readUsage() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	at := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{at(0), at(1), at(2), at(3)}
}

func (r Request) look() error {
	u := readUsage()
	for _, l := range limits() {
		need, left := r.total(), l.size-l.used-u.objects/reserve
		if l.virtual {
			need += r.Growing
			left += min(u.free+u.released, r.Scattered) - min(arena, u.objects)
		} else {
			left += u.free
		}
		if need > left {
			return &Error{need, left, l}
		}
	}
	return nil
}

// Confine tells the collector how much memory the process has, unless GOMEMLIMIT has. Otherwise it lets
// garbage grow as large as all that is live, whatever the limits.
func Confine() {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	u, room := readUsage(), int64(math.MaxInt64)
	for _, l := range limits() {
		own := u.total
		if !l.virtual {
			own -= u.released
		}
		room = min(room, max(l.size-l.used+own, arena)/4*3) // The rest is for threads, the driver and gaps.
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
