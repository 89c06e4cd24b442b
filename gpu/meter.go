//go:build cgo

package gpu

import (
	"cmp"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// What is measured: the triangles of two parts of a frame, and the time of the whole.
const (
	surfaceCounter = iota
	strokeCounter
	frameTimer
	gauges
)

const (
	// framesInFlight is how many frames a GPU may run behind.
	framesInFlight = 4
	// resultPatience is how long a result is waited for. Windows resets a GPU that is busy for longer.
	resultPatience = 2 * time.Second
)

// gauge measures one thing in each frame.
type gauge struct {
	target  uint32
	queries [framesInFlight]uint32 // frames take them in turn
	running bool
	// A broken gauge was refused by the driver, and is not used again. An overdue one is still read,
	// but is not waited for until it has answered.
	broken, overdue bool
	frame           int // the one that value is from, counted from 1
	value           uint64
}

func (g *gauge) works() bool { return !g.broken && !g.overdue }

type submission struct{ began, ended time.Time }

func (s submission) took() time.Duration { return s.ended.Sub(s.began) }

// meter measures frames with queries that are read only once they are ready, so it never stalls.
// A query that fails costs its own figure and nothing else.
//
// The time comes from GL_TIME_ELAPSED, as macOS has no GL_TIMESTAMP.
type meter struct {
	gauges [gauges]gauge
	frames int // how many have been drawn
	// submitted is when the CPU began and ended each frame.
	submitted [framesInFlight]submission
	began     time.Time // the frame that is being drawn
	last      Stats     // what the CPU knows of the last frame
	// drawError was found while looking for the queries' errors, and is not theirs.
	drawError error
}

func (m *meter) open() {
	for i, target := range [gauges]uint32{gl.PRIMITIVES_GENERATED, gl.PRIMITIVES_GENERATED, frameTimer: gl.TIME_ELAPSED} {
		g := &m.gauges[i]
		g.target = target
		gl.GenQueries(framesInFlight, &g.queries[0])
		// A counter of no bits is how OpenGL lets a driver leave one out.
		var bits int32
		m.try(g, func() { gl.GetQueryiv(target, gl.QUERY_COUNTER_BITS, &bits) })
		g.broken = g.broken || bits == 0
	}
}

func (m *meter) close() {
	for i := range m.gauges {
		gl.DeleteQueries(framesInFlight, &m.gauges[i].queries[0])
	}
}

// try makes calls on a gauge's queries. An OpenGL error among them breaks the gauge, and goes no further.
func (m *meter) try(g *gauge, calls func()) {
	m.drawError = cmp.Or(m.drawError, glError("drawing"))
	calls()
	if gl.GetError() != gl.NO_ERROR {
		g.broken = true
	}
}

func (m *meter) start(which int) {
	if g := &m.gauges[which]; !g.broken {
		m.try(g, func() { gl.BeginQuery(g.target, g.queries[(m.frames+1)%framesInFlight]) })
		g.running = !g.broken
	}
}

func (m *meter) stop(which int) {
	if g := &m.gauges[which]; g.running {
		m.try(g, func() { gl.EndQuery(g.target) })
		g.running = false
	}
}

// beginFrame starts the clocks. Defer abandon, which stops them if the frame does not reach endFrame.
func (m *meter) beginFrame() (abandon func()) {
	m.began = time.Now()
	m.start(frameTimer)
	return func() { m.stop(frameTimer) }
}

// count counts the triangles that draw generates.
func (m *meter) count(counter int, draw func() error) error {
	m.start(counter)
	defer m.stop(counter)
	return draw()
}

// endFrame returns the first OpenGL error that the drawing raised.
func (m *meter) endFrame(known Stats) error {
	m.stop(frameTimer)
	gl.Flush()
	m.frames++
	m.submitted[m.frames%framesInFlight] = submission{m.began, time.Now()}
	m.last = known
	err := cmp.Or(m.drawError, glError("drawing"))
	m.drawError = nil
	return err
}

// read takes a gauge's newest result that is ready.
func (m *meter) read(g *gauge) {
	if g.broken || g.frame == m.frames {
		return
	}
	m.try(g, func() {
		for n := m.frames; n > max(g.frame, m.frames-framesInFlight); n-- {
			if id := g.queries[n%framesInFlight]; query(id, gl.QUERY_RESULT_AVAILABLE) != 0 {
				g.frame, g.value, g.overdue = n, query(id, gl.QUERY_RESULT), false
			}
		}
	})
	// llvmpipe's first result is the time since the machine started.
	if g.target == gl.TIME_ELAPSED && g.value > uint64(time.Since(m.submitted[g.frame%framesInFlight].began)) {
		g.value = 0
	}
	if g.frame < m.frames && time.Since(m.submitted[m.frames%framesInFlight].ended) > resultPatience {
		g.overdue = true
	}
}

// Stats returns the figures of the newest frame that has been finished, without waiting. The Limit,
// the Level and the gap are always those of the last frame that was drawn. Current tells whether the rest
// is too, or as much of it as the driver is going to tell.
func (r *Renderer) Stats() (stats Stats, current bool) {
	m := &r.meter
	current = true
	for i := range m.gauges {
		g := &m.gauges[i]
		m.read(g)
		current = current && (g.frame == m.frames || !g.works())
	}
	stats = m.last
	stats.FrameTime = m.submitted[m.frames%framesInFlight].took()
	if timer := &m.gauges[frameTimer]; timer.works() && timer.frame > max(m.frames-framesInFlight, 0) {
		stats.FrameTime = max(time.Duration(timer.value), m.submitted[timer.frame%framesInFlight].took())
	}
	surfaces, strokes := &m.gauges[surfaceCounter], &m.gauges[strokeCounter]
	stats.Uncounted = !surfaces.works() || !strokes.works()
	if !stats.Uncounted {
		stats.Triangles = int(surfaces.value + strokes.value)
	}
	return stats, current
}

func query(id, name uint32) (value uint64) {
	gl.GetQueryObjectui64v(id, name, &value)
	return value
}
