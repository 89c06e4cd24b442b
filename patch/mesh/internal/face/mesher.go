package face

import (
	"context"
	"math"

	"tessview/internal/cdt"
	"tessview/internal/spatial"
	"tessview/patch/mesh/internal/gauge"
	"tessview/patch/mesh/internal/shape"
)

// Task is a face to mesh.
type Task struct {
	Surface *shape.Surface
	Goal    Goal
	// Outline holds the points of all loops, each with the face on its left. Loop i ends before Ends[i].
	Outline []shape.UV
	Ends    []int32
	// Points holds the number that each point of the outline has in the finished mesh. It may be nil
	// if no two are the same.
	Points []int32
	// Collapsed tells which of the patch's sides are single points.
	Collapsed [4]bool
	// Estimate is about how many triangles the face needs, or 0 if its whole net is within the
	// tolerance of two triangles.
	Estimate float64
	// Level, unless 0, asks for the nodes of a grid of Level × Level cells in each patch, whatever the distance.
	Level int
	// Known is a deviation that was found elsewhere. Smaller ones need no close look.
	Known float64
	// Frozen forbids new points on the outline.
	Frozen bool
	// Folded tells that the face was meshed before, and [Mesher.Folds] was true.
	Folded bool
	// Trimmed tells that the outline may leave the patch's sides.
	Trimmed bool
	// Forced lets ears be clipped off the outline, if it cannot be triangulated otherwise.
	Forced bool
	// NoChords forbids inner edges between two points of the outline.
	NoChords bool
	// Limit is the number of triangles at which refinement gives up.
	Limit int
}

// Vertex is a vertex of the result.
type Vertex struct {
	gauge.Corner
	// Stretch is -1 inside the face. Otherwise the vertex is a Share of the way from that point of
	// the outline to the next.
	Stretch int32
	Share   float64
	// void tells that the stretch from here is collapsed, and the chart could not pinch it.
	void bool
	// after is the stretch that follows a void one.
	after int32
}

// Mesher meshes one face after another, and keeps its memory. The result lasts until the next.
type Mesher struct {
	Vertices []Vertex
	// Deviation is the greatest distance that was measured, or Known if that is greater.
	Deviation float64
	// Tangled holds, after a failure, the stretches of the outline that need more points.
	Tangled []int32

	Task
	ctx   context.Context
	net   cdt.Triangulation
	state []state // by triangle
	chart chart
	gauge gauge.Gauge
	sower sower
	ears  ears

	grain, perSag, perTurn float64
	// plain makes flips follow Delaunay's condition, under which refinement is sure to converge.
	plain bool
	// patience is how many splits may go to folds before they are taken to be the surface's own.
	patience, foldSplits int

	rim                  cdt.Outline
	stack, star, pending []int32
	seeds                []shape.UV
	costs                []float64
}

// state is what is known of a triangle.
type state struct {
	// cost is the predicted error, where 1 is the limit.
	cost float64
	// bound is the most that its distance can be, or -1 until it has passed.
	bound float64
}

// Mesh meshes a face.
func (m *Mesher) Mesh(ctx context.Context, task Task) error {
	m.Task, m.ctx, m.chart = task, ctx, chartOf(task.Collapsed)
	if m.Level > 0 { // pinching would shear the grid
		m.chart = chart{}
	}
	du, dv := m.Surface.Degrees()
	m.gauge = gauge.Gauge{Surface: m.Surface, Scale: m.Goal.Tolerance, Known: min(m.Known, m.Goal.Tolerance), Tame: m.Estimate == 0 && max(du, dv) <= 3, Hasty: m.Level == 0}
	m.gauge.Planar = du == 1 && dv == 1 && m.Surface.Bow() <= planarShare*m.Surface.Size
	if columns, rows := m.Surface.Cells(); m.Estimate > float64(fewTriangles*columns*rows) {
		if sphere, ok := m.Surface.Sphere(); ok {
			m.gauge.Sphere = sphere
		}
	}
	// Under a huge tolerance costs would all be alike, and guide nothing.
	m.grain, m.perSag, m.perTurn = m.Goal.grain(m.Surface), 1/(8*min(m.Goal.Tolerance, m.Surface.Size/4)), 0
	if m.Goal.Angle > 0 {
		m.perTurn = 1 / math.Pow(2*math.Sin(m.Goal.Angle/2), 2)
	}
	m.patience = 24 + 2*len(m.Outline)
	if m.Level > 0 {
		m.gauge.Scale, m.gauge.Tame = 0.05*m.Surface.Size/float64(m.Level*m.Level), false
	}
	// Costs mislead where a surface folds over itself. Such a face starts again without them.
	for _, m.plain = range [...]bool{false, true} {
		m.plain = m.plain || m.Level > 0 || m.Folded
		if err := m.start(); err != nil {
			return err
		}
		if !m.plain {
			m.relax()
		}
		if m.refine() || m.plain || ctx.Err() != nil || len(m.state) > m.Limit {
			break
		}
	}
	m.restoreEars()
	m.separate()
	m.gauge.Hasty = false
	m.measure()
	return ctx.Err()
}

// Folds reports whether costs were no guide, as where the surface folds over itself.
func (m *Mesher) Folds() bool { return m.plain }

// planarShare is the bow, as a share of a surface's size, that is only rounding.
const planarShare = 1e-12

// fewTriangles is the estimate up to which a face needs no seeds.
const fewTriangles = 4

// spanSamples is the most samples along a sheet that its patches alone ask of the survey.
const spanSamples = 16

// start triangulates the outline and the seeds.
func (m *Mesher) start() error {
	m.Vertices, m.rim.Points, m.net.Stretch, m.foldSplits = m.Vertices[:0], m.rim.Points[:0], 1, 0
	m.ears = ears{m.ears.vertices[:0], m.ears.triangles[:0]}
	m.addOutline()
	m.seeds = m.seeds[:0]
	seed := func(at shape.UV) { m.seeds = append(m.seeds, at) }
	columns, rows := m.Surface.Cells()
	for row := 1; row < rows*m.Level; row++ {
		for column := 1; column < columns*m.Level; column++ {
			seed(m.Surface.GridNode(column, row, m.Level))
		}
	}
	if columns*rows > 1 {
		m.net.Stretch = m.Surface.Aspect()
	}
	if m.Estimate > fewTriangles {
		du, dv := m.Surface.Degrees()
		cells := max(du+1, dv+1, min(max(columns, rows), spanSamples), spatial.Bin(0.7*math.Sqrt(m.Estimate), 97))
		m.net.Stretch = m.sower.survey(m.Surface, m.Goal, cells)
		m.sower.sow(seed)
	}
	if m.Trimmed && len(m.seeds) > 0 {
		m.weed()
	}
	for _, at := range m.seeds {
		m.Vertices, m.rim.Points = append(m.Vertices, m.vertexAt(at)), append(m.rim.Points, m.chart.point(at))
	}
	if err := m.build(); err != nil {
		return err
	}
	m.state = m.state[:0]
	for t := range m.net.Len() {
		m.state = append(m.state, state{m.costOf(3 * t), -1})
	}
	return nil
}

// Corners returns three indices into Vertices for each triangle, anticlockwise in (u, v).
func (m *Mesher) Corners() []int32 { return m.net.From }

// Inner reports whether the side that starts at Corners()[i] is not on the outline.
func (m *Mesher) Inner(i int) bool { return m.net.Twin[i] >= 0 }

// Coincide reports whether two vertices are one point in space, as they are where a patch is
// pinched along a line inside it.
func (m *Mesher) Coincide(a, b *Vertex) bool {
	d, least := a.P.Sub(b.P), 1e-8*m.Surface.Width
	return d.Dot(d) <= least*least
}

func (m *Mesher) vertexAt(at shape.UV) Vertex {
	p, n := m.Surface.Sample(at)
	return Vertex{Corner: gauge.Corner{At: at, P: p, N: n}, Stretch: -1}
}

func (m *Mesher) addOutline() {
	m.rim.Ends = m.rim.Ends[:0]
	first := int32(0)
	for _, end := range m.Ends {
		for i := first; i < end; i++ {
			next := i + 1
			if next == end {
				next = first
			}
			m.addStation(i, next)
		}
		if first = end; int32(len(m.rim.Points)) >= m.rim.Len()+3 {
			m.rim.Ends = append(m.rim.Ends, int32(len(m.rim.Points)))
		}
		m.rim.Points, m.Vertices = m.rim.Points[:m.rim.Len()], m.Vertices[:m.rim.Len()]
	}
}

func (m *Mesher) addStation(i, next int32) {
	at := m.Outline[i]
	on := func(at shape.UV, side int) bool {
		return at == shape.OnSide(side, at.U) || at == shape.OnSide(side, at.V)
	}
	v := m.vertexAt(at)
	v.Stretch, v.after, v.void = i, next, m.Points != nil && m.Points[i] == m.Points[next]
	for side, collapsed := range m.Collapsed {
		if !collapsed || !on(at, side) {
			continue
		}
		if v.void && on(m.Outline[next], side) && m.chart.pinches(side) {
			return // the next station stands for both
		}
		v.AnyU, v.AnyV = v.AnyU || side%2 == 1, v.AnyV || side%2 == 0
		for _, t := range [...]float64{0.3, 0.7} {
			if _, n := m.Surface.Sample(shape.OnSide(side, t)); n.Dot(v.N) < 0.99999 {
				v.N = shape.V{} // the tip of a cone
			}
		}
	}
	m.Vertices, m.rim.Points = append(m.Vertices, v), append(m.rim.Points, m.chart.point(at))
}

func (m *Mesher) corners(e int32) (a, b, c *Vertex) {
	i, j, k := m.net.Corners(e)
	return &m.Vertices[i], &m.Vertices[j], &m.Vertices[k]
}

// measure finds the deviation, looking closely only at triangles that could hold it.
func (m *Mesher) measure() {
	m.Deviation = m.Known
	look := func(t int) {
		a, b, c := m.corners(int32(3 * t))
		m.Deviation = max(m.Deviation, m.gauge.Careful(&a.Corner, &b.Corner, &c.Corner).Distance)
	}
	worst := 0
	for t, s := range m.state {
		if s.bound > m.state[worst].bound {
			worst = t
		}
	}
	if m.ctx.Err() != nil || len(m.state) == 0 {
		return
	}
	if m.state[worst].bound > m.Known {
		look(worst)
	}
	for t, s := range m.state {
		if t != worst && (s.bound < 0 || s.bound > 1.004*m.Deviation) {
			look(t)
		}
	}
}
