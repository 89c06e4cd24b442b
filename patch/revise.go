package patch

import (
	"maps"
	"slices"

	"tessview/patch/curve"
)

// Reviser keeps a model up to date while some of its surfaces and curves are replaced, in time that
// follows the size of the change. It is not safe for concurrent use, and nor is its model.
type Reviser struct {
	model *Model
	// patchStarts and segmentStarts hold where each surface's or curve's pieces start, and then their number.
	patchStarts, segmentStarts []int
	corners                    cornerIndex
	rest                       restOfModel
}

// Revision says what changed in a model. Its lists are sorted indices into the model's fields of the same names.
type Revision struct {
	Surfaces, Curves []int
	// Patches includes those whose edges or vertices moved.
	Patches, Segments []int
	// Rewelded says that everything may have another index. Patches and Segments are then empty.
	Rewelded bool
}

// NewReviser returns a reviser of a copy of m.
func NewReviser(m *Model) *Reviser {
	c := *m
	c.Surfaces, c.Curves = slices.Clone(m.Surfaces), slices.Clone(m.Curves)
	c.Patches, c.Segments, c.Vertices = slices.Clone(m.Patches), slices.Clone(m.Segments), slices.Clone(m.Vertices)
	r := &Reviser{model: &c}
	r.index()
	return r
}

// Model returns the model as it is now. It is always the same pointer.
func (r *Reviser) Model() *Model { return r.model }

func (r *Reviser) index() {
	m := r.model
	r.patchStarts = startsOf(len(m.Surfaces), len(m.Patches), func(i int) int { return int(m.Links[i].Surface) })
	r.segmentStarts = startsOf(len(m.Curves), len(m.Segments), func(i int) int { return m.Segments[i].Curve })
	r.corners, r.rest = newCornerIndex(m), restOfModel{}
}

// startsOf returns where each owner's items would start if they were sorted by owner, and then their number.
func startsOf(owners, items int, ownerOf func(item int) int) []int {
	starts := make([]int, owners+1)
	for i := range items {
		starts[ownerOf(i)+1]++
	}
	for i := range owners {
		starts[i+1] += starts[i]
	}
	return starts
}

// Revise replaces the surfaces and curves at the given indices. If every seam holds it changes the
// model in place. Otherwise it welds it again. Sides that come to meet are joined only then.
func (r *Reviser) Revise(surfaces map[int]Surface, curves map[int]curve.Curve) Revision {
	m := r.model
	v := Revision{Surfaces: slices.Sorted(maps.Keys(surfaces)), Curves: slices.Sorted(maps.Keys(curves))}
	var before []Patch // of v.Patches, and then of v.Segments
	resized := map[int][]Patch{}
	for _, i := range v.Surfaces {
		first, old := r.patchStarts[i], r.patchesOf(i)
		store := func(k int, p Patch) {
			if !p.sameAs(&old[k]) {
				v.Patches, before = append(v.Patches, first+k), append(before, old[k])
				v.Rewelded = v.Rewelded || p.DegreeU != old[k].DegreeU || p.DegreeV != old[k].DegreeV
				old[k] = p
			}
		}
		if !convertChanged(m.Surfaces[i], surfaces[i], store) {
			if patches := surfaces[i].Patches(); len(patches) != len(old) {
				resized[i], v.Rewelded = patches, true
			} else {
				for k, p := range patches {
					store(k, p)
				}
			}
		}
		m.Surfaces[i] = surfaces[i]
	}
	for _, i := range v.Curves {
		m.Curves[i] = curves[i]
		first, segments := r.segmentStarts[i], curves[i].Segments()
		if len(segments) != r.segmentStarts[i+1]-first {
			v.Rewelded = true
			continue
		}
		for k, s := range segments {
			if old := &m.Segments[first+k]; !slices.Equal(s.Points, old.Points) {
				v.Segments, before = append(v.Segments, first+k), append(before, old.Patch())
			}
			m.Segments[first+k].Segment = s
		}
	}
	if !v.Rewelded {
		r.rebound(v, before)
		v.Patches, v.Rewelded = r.followSeams(v.Patches, before)
	}
	if v.Rewelded {
		r.reweld(resized)
		v.Patches, v.Segments = nil, nil
	} else if len(v.Patches) > 0 {
		m.renewTopology()
	}
	return v
}

// Reweld welds the model afresh, which joins the sides that have come to meet.
func (r *Reviser) Reweld() { r.reweld(nil) }

func (r *Reviser) reweld(resized map[int][]Patch) {
	flipped := r.model.flipped
	*r.model = *r.model.assemble(func(i int) []Patch {
		if patches, ok := resized[i]; ok {
			return patches
		}
		return r.patchesOf(i)
	})
	r.model.renewTopology()
	if r.model.fromCAD() {
		r.model.flipped = flipped // a face that is dragged off its solid does not turn over
	} else {
		r.model.adoptOrientation()
	}
	r.index()
}

func (r *Reviser) patchesOf(surface int) []Patch {
	return r.model.Patches[r.patchStarts[surface]:r.patchStarts[surface+1]]
}

func (p *Patch) sameAs(q *Patch) bool {
	return p.DegreeU == q.DegreeU && p.Region == q.Region && p.Slack == q.Slack && p.Trim == q.Trim &&
		(p.grid == nil) == (q.grid == nil) && slices.Equal(p.Points, q.Points)
}

// restOfModel is the box of all but some patches and segments. During a drag it does not change.
type restOfModel struct {
	patches, segments []int
	box               Box
}

// rebound brings the model's box and slack up to date. before holds the changed pieces as they were.
func (r *Reviser) rebound(v Revision, before []Patch) {
	m := r.model
	if len(before) == 0 {
		return
	}
	if !slices.Equal(v.Patches, r.rest.patches) || !slices.Equal(v.Segments, r.rest.segments) {
		r.rest = restOfModel{v.Patches, v.Segments, m.bounds}
		if slices.ContainsFunc(before, func(p Patch) bool { return p.Hull().reaches(m.bounds) }) {
			r.rest.box = boundsOf(m.piecesBut(v))
		}
	}
	now := make([]Patch, 0, len(before))
	for _, i := range v.Patches {
		now = append(now, m.Patches[i])
	}
	for _, i := range v.Segments {
		now = append(now, m.Segments[i].Patch())
	}
	m.bounds = boundsWith(r.rest.box, now)
	if m.assembly().Compact() { // the copies have changed too
		m.bounds = m.boundsWithCopies(boundsOf(m.piecesBut(Revision{})))
	}
	if slices.ContainsFunc(append(now, before...), func(p Patch) bool { return p.Slack > 0 }) {
		m.Slack = 0
		for i := range m.Patches {
			m.Slack = max(m.Slack, m.Patches[i].Slack)
		}
	}
}

// reaches reports whether b comes to a wall of outer, so that what it holds may have put the wall there.
func (b Box) reaches(outer Box) bool {
	margin := boundsAccuracy * outer.Diagonal()
	for k := range b.Min {
		if b.Min[k] <= outer.Min[k]+margin || b.Max[k] >= outer.Max[k]-margin {
			return true
		}
	}
	return false
}

// piecesBut returns the patches and segments that v does not list.
func (m *Model) piecesBut(v Revision) []Patch {
	pieces := make([]Patch, 0, len(m.Patches)+len(m.Segments))
	for i := range m.Patches {
		if _, listed := slices.BinarySearch(v.Patches, i); !listed {
			pieces = append(pieces, m.Patches[i])
		}
	}
	for i := range m.Segments {
		if _, listed := slices.BinarySearch(v.Segments, i); !listed {
			pieces = append(pieces, m.Segments[i].Patch())
		}
	}
	return pieces
}
