package inspect

import (
	"math"

	"tessview/internal/parallel"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

const (
	// maxRivals limits the arcs that one point is tried against, so that a heap of them stays linear.
	maxRivals = 256
	// sideGap is the widest gap between two untrimmed sides, as a share of the longer. It keeps the
	// openings of small things in a large scene open.
	sideGap = 0.01
)

// stretch is a piece of an arc, judged at its middle.
type stretch struct {
	arc int32
	// mate is the border that it meets, or -1.
	mate     int32
	from, to float32
	grade
}

// matcher finds the mates of some arcs.
type matcher struct {
	*borders
	tree      *boxTree
	tolerance float64
	extremes
	stretches []stretch
}

// gradeBorders matches borders by their shape alone. Each pair of borders that run together is one
// seam, and each border that runs alone for some way is one open edge.
func (r *SeamReport) gradeBorders(b *borders, found *extremes) {
	const size = 256
	tolerance := max(b.Resolution, GapTolerance*b.Bounds().Diagonal())
	tree := newBoxTree(len(b.arcs), b.Bounds(), func(i int) patch.Box { return b.arcs[i].box(tolerance) })
	parts := make([]matcher, len(b.arcs)/size+1)
	parallel.Chunks(len(b.arcs), size, func(from, to int) {
		w, room := &parts[from/size], make([]int, 0, maxRivals)
		w.borders, w.tree, w.tolerance = b, tree, tolerance
		for leaf := from; leaf < to; leaf++ {
			w.match(tree.item(leaf), room)
		}
	})
	type seam struct {
		grade
		length float64
	}
	seams, alone := map[[2]int32]seam{}, make([]float64, len(b.lengths))
	pair := func(s stretch) [2]int32 {
		return [2]int32{min(b.arcs[s.arc].border, s.mate), max(b.arcs[s.arc].border, s.mate)}
	}
	for i := range parts {
		found.merge(&parts[i].extremes)
		for _, s := range parts[i].stretches {
			length := b.arcs[s.arc].length() * float64(s.to-s.from)
			if s.mate < 0 {
				alone[b.arcs[s.arc].border] += length
			} else if old, ok := seams[pair(s)]; ok {
				seams[pair(s)] = seam{old.worse(s.grade), old.length + length}
			} else {
				seams[pair(s)] = seam{s.grade, length}
			}
		}
	}
	// Where borders end a little apart, or overlap a little, what is left over is no edge.
	isOpen := func(border int32) bool {
		return alone[border] > min(4*tolerance, 0.9*b.lengths[border]) && (b.lengths[border] > tolerance || int(border) < b.sides)
	}
	for key, s := range seams {
		if s.length < min(4*tolerance, 0.9*min(b.lengths[key[0]], b.lengths[key[1]])) {
			delete(seams, key)
			continue
		}
		if s.class == absent {
			s.grade = grade{g0, 0}
			seams[key] = s
		}
		r.count(s.grade)
	}
	for border := range alone {
		if isOpen(int32(border)) {
			r.Open++
		}
	}
	for i := range parts {
		strokes := make([]stroke, 0, len(parts[i].stretches))
		for _, s := range parts[i].stretches {
			a := &b.arcs[s.arc]
			if seam, ok := seams[pair(s)]; ok || s.mate < 0 && isOpen(a.border) {
				strokes = append(strokes, stroke{a.part(float64(s.from), float64(s.to)), seam.class})
			}
		}
		r.strokes = append(r.strokes, strokes)
	}
}

func (a *arc) box(margin float64) patch.Box {
	box, pad := patch.EmptyBox(), vec.Vec3{1, 1, 1}.Mul(a.bulge+margin)
	box.Extend(a.from)
	box.Extend(a.to)
	return patch.Box{Min: box.Min.Sub(pad), Max: box.Max.Add(pad)}
}

// match judges an arc at a few points, the more the longer it is.
func (w *matcher) match(index int, room []int) {
	a := &w.arcs[index]
	box := a.box(0)
	rivals := w.tree.overlaps(room, 1, &box)
	crowded := len(rivals) > 16
	n := 1 + spatial.Bin(max(4*a.length()/w.lengths[a.border], 64*a.length()/w.Bounds().Diagonal()), 65)
	for k := range n {
		t := (float64(k) + 0.5) / float64(n)
		p := a.point(w.Model, t)
		if crowded {
			rivals = w.tree.overlaps(room, 1, &patch.Box{Min: p, Max: p})
		}
		s := stretch{int32(index), -1, float32(k) / float32(n), float32(k+1) / float32(n), ungraded}
		if b, there := w.mate(a, t, p, rivals); b != nil {
			here, other := a.contact(w.Model, t), b.contact(w.Model, there)
			v := compare(&here, &other, w.Bounds().Diagonal())
			if min(here.along.Sub(other.along).Len(), here.along.Add(other.along).Len()) > 2*speedTolerance*here.along.Len() {
				v.order = 0 // they run at different speeds
			}
			s.mate = b.border
			// Near the end of either, the nearest border may be the wrong one, or past a corner.
			if w.clearOfEnds(a, p) && w.clearOfEnds(b, p) {
				s.grade = v.grade
				w.note(&meeting{a: a.track, b: b.track}, t, v)
			}
		}
		if last := len(w.stretches) - 1; k > 0 && w.stretches[last].mate == s.mate {
			w.stretches[last].to, w.stretches[last].grade = s.to, s.worse(w.stretches[last].grade)
		} else {
			w.stretches = append(w.stretches, s)
		}
	}
}

func (w *matcher) clearOfEnds(a *arc, p vec.Vec3) bool {
	ends := &w.ends[a.border]
	return min(p.Sub(ends[0]).Len(), p.Sub(ends[1]).Len()) > min(2*w.tolerance, w.lengths[a.border]/16)
}

// mate returns the nearest arc that runs along a at its point p, and the place on it.
func (w *matcher) mate(a *arc, t float64, p vec.Vec3, rivals []int) (best *arc, there float64) {
	least, weld := math.Inf(1), patch.WeldTolerance*w.Bounds().Diagonal()
	for _, i := range rivals {
		b, tolerance := &w.arcs[i], w.tolerance
		if a.patch >= 0 && b.patch >= 0 {
			tolerance = max(w.Resolution, min(tolerance, sideGap*max(w.lengths[a.border], w.lengths[b.border])))
		}
		start, distance := b.project(p)
		if b == a || distance > b.bulge+tolerance {
			continue
		}
		s, q, beside := b.nearest(w.Model, p, start)
		score := q.Sub(p).Len()
		if !beside || score > tolerance || math.Abs(a.direction(w.Model, t).Dot(b.direction(w.Model, s))) < 0.9 {
			continue
		}
		if a.surface == b.surface && (score > weld || a.border == b.border) {
			// Unless the surface goes away between the two, they are the two sides of a narrow strip.
			between := a.uv(w.Model, t).Add(b.uv(w.Model, s)).Mul(0.5)
			if w.Surfaces[a.surface].Eval(between[0], between[1]).Point.Sub(p).Len() <= tolerance {
				continue
			}
		}
		// Where solids touch, each keeps its own seams.
		if w.SurfaceLook(int(a.surface)).Group != w.SurfaceLook(int(b.surface)).Group {
			score += tolerance
		}
		if score < least {
			best, there, least = b, s, score
		}
	}
	return best, there
}

func (k *track) direction(m *patch.Model, t float64) vec.Vec3 {
	return k.point(m, min(t+1e-3, 1)).Sub(k.point(m, max(t-1e-3, 0))).Normalize()
}
