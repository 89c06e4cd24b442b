package framing

import (
	"tessview/patch"
	"tessview/vec"
)

const (
	// small is the size, as a share of the model's, below which a patch's control points are close
	// enough to it.
	small = 1.0 / 12
	// budget is the number of control points that splitting for closeness may make.
	budget = 1 << 18
	// extraSplits is how many more times a patch is split when its control points stray outside
	// the model's box, or its weights are not all positive.
	extraSplits = 3
	maxSplits   = 6
)

// cover calls add with points whose convex hull holds the model closely: the control points of
// small parts of its patches and segments. Samples, by contrast, could miss a narrow spike.
func cover(m *patch.Model, add func(vec.Vec3)) {
	count, parts := 1, newCopier(m, add)
	for i := range m.Patches {
		count += len(m.Patches[i].Points) * parts.copies(m.Links[i].Surface)
	}
	for i := range m.Segments {
		count += len(m.Segments[i].Points)
	}
	splits := 0
	for count *= 4; count <= budget && splits < maxSplits; count *= 4 {
		splits++
	}
	size := small * m.Bounds().Diagonal()
	margin := vec.Vec3{size, size, size}.Mul(0.25)
	c := coverer{add, size, patch.Box{Min: m.Bounds().Min.Sub(margin), Max: m.Bounds().Max.Add(margin)}}
	for i := range m.Patches {
		c.add = parts.adder(m.Links[i].Surface)
		if p := &m.Patches[i]; p.Trim != nil {
			c.sampleKept(p, 2<<min(splits, 4))
		} else {
			c.visit(p, splits)
		}
	}
	for i, s := range m.Surfaces {
		c.add = parts.adder(int32(i))
		if t, ok := s.(*patch.Trimmed); ok {
			for _, outline := range t.Region().Outlines() {
				for i := 0; i < len(outline); i += 1 + len(outline)/64 {
					c.addClamped(t.Eval(outline[i][0][0], outline[i][0][1]).Point)
				}
			}
		}
	}
	c.add = add
	parts.finish(c.addClamped)
	for i := range m.Segments {
		p := m.Segments[i].Patch()
		c.visit(&p, splits)
	}
}

type coverer struct {
	add   func(vec.Vec3)
	size  float64   // the diagonal of a small patch
	limit patch.Box // a little more than the model's box
}

// sampleKept adds the points of a grid that a trim keeps.
func (c *coverer) sampleKept(p *patch.Patch, cells int) {
	step := 1 / float64(cells)
	for k := range (cells + 1) * (cells + 1) {
		u, v := float64(k%(cells+1))*step, float64(k/(cells+1))*step
		if p.Keeps(u, v) {
			c.addClamped(p.Point(u, v))
		}
	}
}

func (c *coverer) addClamped(point vec.Vec3) {
	for axis := range point {
		point[axis] = min(max(point[axis], c.limit.Min[axis]), c.limit.Max[axis])
	}
	c.add(point)
}

func (c *coverer) visit(p *patch.Patch, splits int) {
	box, positive := patch.EmptyBox(), true
	for _, w := range p.Points {
		box.Extend(w.Point)
		positive = positive && w.Weight > 0
	}
	switch {
	case positive && c.limit.Union(box) == c.limit && (splits <= 0 || box.Diagonal() <= c.size):
		for _, w := range p.Points {
			c.add(w.Point)
		}
	case splits <= -extraSplits:
		for k := range 9 {
			c.add(p.Eval(float64(k%3)/2, float64(k/3)/2).Point)
		}
	default:
		rows := [][2]float64{{0, 0.5}, {0.5, 1}}
		if p.DegreeV == 0 {
			rows = [][2]float64{{0, 1}}
		}
		for _, v := range rows {
			left, right := p.Part(0, 0.5, v[0], v[1]), p.Part(0.5, 1, v[0], v[1])
			c.visit(&left, splits-1)
			c.visit(&right, splits-1)
		}
	}
}
