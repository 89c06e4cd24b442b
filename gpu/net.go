//go:build cgo

package gpu

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"

	"tessview/camera"
	"tessview/gpu/internal/plan"
	"tessview/patch"
	"tessview/vec"
)

var (
	netLinePen = pen{0.6, [4]float32{0.45, 0.75, 1, 0.85}}
	netDotPen  = pen{2.8, [4]float32{0.9, 0.96, 1, 1}}
	normalPen  = pen{0.55, [4]float32{0.55, 1, 0.6, 0.9}}
)

// normalLength is that of normals.vert, as a share of the model's diagonal.
const normalLength = 0.02

// net is the control nets of a model's surfaces, and then the polygons of its curves.
type net struct {
	sketch
	parts []netPart
}

// shortestSkip is the fewest dots that are worth another draw call to leave out.
const shortestSkip = 64

// netPart is one surface's or curve's share of a net: where its lines' ends and its dots stop, and their box.
type netPart struct {
	ends, dots int
	box        patch.Box
}

func (m *Model) controlNet(part int) (n patch.Net, box patch.Box) {
	if surfaces := m.source.Surfaces; part < len(surfaces) {
		n = surfaces[part].ControlNet()
	} else {
		n = m.source.Curves[part-len(surfaces)].ControlPolygon()
	}
	box = patch.EmptyBox()
	for _, p := range n.Points {
		box.Extend(p)
	}
	return n, box
}

// uploadNet uploads the control nets of a model's surfaces and curves.
func (r *Renderer) uploadNet(m *Model) *net {
	var ends, dots []vec.Vec3
	n := &net{sketch{box: patch.EmptyBox()}, make([]netPart, len(m.source.Surfaces)+len(m.source.Curves))}
	for i := range n.parts {
		part, box := m.controlNet(i)
		ends, dots = appendLines(ends, part), append(dots, part.Points...)
		n.parts[i] = netPart{len(ends), len(dots), box}
	}
	n.add(r, m.space, linesPass, netLinePen, ends)
	n.add(r, m.space, dotsPass, netDotPen, dots)
	return n
}

// updateNet writes some parts of the net again. If one has changed its size, the next draw uploads all.
func (m *Model) updateNet(parts []int) {
	if m.net == nil {
		return
	}
	n, mayShrink := m.net, false
	for _, i := range parts {
		var before netPart
		if i > 0 {
			before = n.parts[i-1]
		}
		old := &n.parts[i]
		part, box := m.controlNet(i)
		if before.ends+2*len(part.Lines) != old.ends || before.dots+len(part.Points) != old.dots {
			m.closeNet()
			return
		}
		n.write(m.space, linesPass, before.ends, appendLines(nil, part))
		n.write(m.space, dotsPass, before.dots, part.Points)
		for k := range box.Min {
			mayShrink = mayShrink || old.box.Min[k] == n.box.Min[k] && box.Min[k] > n.box.Min[k] ||
				old.box.Max[k] == n.box.Max[k] && box.Max[k] < n.box.Max[k]
		}
		old.box, n.box = box, n.box.Union(box)
	}
	if mayShrink {
		n.box = patch.EmptyBox()
		for i := range n.parts {
			n.box = n.box.Union(n.parts[i].box)
		}
	}
}

// cull makes the net draw only the parts that a view, in the shaders' space, may show.
func (n *net) cull(m *Model, cam camera.Camera, size image.Point, scale float32) {
	sees := plan.Sight(cam, size, float64(netDotPen.radius*scale)+2)
	lines, dots := n.lines[:0], n.dots[:0]
	var before netPart
	mayJoin := false
	for i, part := range n.parts {
		// The small term covers the rounding of the centre.
		if m.hidesNet(i) {
			mayJoin = false
		} else if sees(m.space.Point(part.box.Center(), part.box.Diagonal()/2*m.space.Scale+1e-6)) {
			if last := len(dots) - 1; mayJoin && before.dots-dots[last].to < shortestSkip {
				lines[last].to, dots[last].to = part.ends, part.dots
			} else {
				lines, dots = append(lines, stretch{before.ends, part.ends}), append(dots, stretch{before.dots, part.dots})
			}
			mayJoin = true
		}
		before = part
	}
	n.lines, n.dots, n.culled = lines, dots, true
}

func (m *Model) hidesNet(part int) bool {
	if surfaces := len(m.source.Surfaces); part >= surfaces {
		return m.filter.ofCurve(part-surfaces) == Hidden
	}
	return m.filter.ofSurface(int32(part)) == Hidden
}

func (m *Model) closeNet() {
	if m.net != nil {
		m.net.close()
		m.net = nil
	}
}

// drawNormals shows a grid of normals on each patch, sparser when there are many patches.
func (r *Renderer) drawNormals(m *Model, level int, scale float32) error {
	cells := min(level, 8)
	for cells > 1 && cells*cells*len(m.source.Patches) > 8192 {
		cells /= 2
	}
	whole, err := r.wholePatches(m)
	if err != nil {
		return err
	}
	var only func(int32) bool
	if m.filter.surfaces != nil {
		only = func(patch int32) bool { return m.showingOf(patch) != Hidden }
	}
	whole.bindTrims()
	b, vertices := r.newBatcher(nil, nil), capsuleVertices*(cells+1)*(cells+1)
	for _, g := range whole.groups {
		p, err := r.usePen(programKey{pass: normalsPass, kind: g.kind, features: features{trimmedFeature: g.trimmed}}, normalPen, scale, 1)
		if err != nil {
			return err
		}
		gl.Uniform1i(p.cells, int32(cells))
		g.page.bind()
		places, count := r.bindPlaces(&g, only)
		gl.VertexAttribDivisor(0, 1)
		b.drawPlain(0, count, vertices, func(first, count int) {
			places.startAt(first)
			gl.DrawArraysInstanced(gl.TRIANGLES, 0, int32(vertices), int32(count))
		})
		places.startAt(0)
		gl.VertexAttribDivisor(0, 0)
	}
	return nil
}
