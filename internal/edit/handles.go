package edit

import (
	"errors"
	"maps"
	"math"
	"slices"

	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// findHandles gives controls that lie within the distance of welding one handle, unless they are those
// of different solids, which only touch.
func (d *Document) findHandles(m *patch.Model) {
	box, top := m.Bounds(), brep.Of(m)
	d.tolerance = patch.WeldTolerance*box.Diagonal() + 1e-15*box.Center().Len()
	count := 0
	for i := range d.parts {
		count += len(d.parts[i].controls())
	}
	grid := spatial.NewGrid(box.Min, d.tolerance, len(d.points), count)
	var owners []brep.Solid // by handle
	handleAt := func(p vec.Vec3, owner brep.Solid) int32 {
		if h := grid.Find(p, func(h int32) bool { return owners[h] == owner && d.points[h].Sub(p).Len() <= d.tolerance }); h >= 0 {
			return h
		}
		grid.Add(p)
		owners = append(owners, owner)
		return d.addHandle(p)
	}
	for i := range d.parts {
		p := &d.parts[i]
		owner := brep.Solid{Shell: brep.None}
		if p.surface != nil && top.Surfaces[p.places[0]].Sewn {
			if solid, ok := top.SolidOf(int32(p.places[0])); ok {
				owner = solid
			}
		}
		controls := p.controls()
		if p.handles == nil {
			p.handles = make([]int32, len(controls))
		}
		for k, c := range controls {
			if p.handles[k] == none {
				continue
			}
			h := handleAt(c.Point, owner)
			if p.handles[k] = h; !slices.Contains(d.users[h], int32(i)) {
				d.users[h] = append(d.users[h], int32(i))
			}
		}
	}
}

func (d *Document) addHandle(p vec.Vec3) int32 {
	d.points, d.users = append(d.points, p), append(d.users, nil)
	return int32(len(d.points) - 1)
}

// rebind finds the handles of a part that has become rational, and has more controls than it had. Those that
// it had are where they were.
func (d *Document) rebind(index int32, p *part, controls []patch.Weighted) {
	old := &d.parts[index]
	known := map[vec.Vec3]int32{}
	for k, c := range old.controls() {
		known[c.Point] = old.handles[k]
	}
	p.handles = make([]int32, len(controls))
	for k, c := range controls {
		h, ok := known[c.Point]
		if !ok {
			h = d.addHandle(c.Point)
			d.users[h] = []int32{index}
		}
		p.handles[k] = h
	}
}

// edit is a handle's new place, and the factor on its weights.
type edit struct {
	to     vec.Vec3
	factor float64
}

// maxRounds limits how often parts may pass an edit on to one another.
const maxRounds = 100

// rebuild returns the parts that edits change, and leaves the document as it is. Where a part binds its
// points, as an extrusion does, it adds to edits what follows from them.
func (d *Document) rebuild(edits map[int32]edit) (map[int32]part, error) {
	for range maxRounds {
		var users []int32
		for h := range edits {
			users = append(users, d.users[h]...)
		}
		slices.Sort(users)
		parts, bound := map[int32]part{}, map[int32]edit{}
		for _, i := range slices.Compact(users) {
			old := &d.parts[i]
			before := old.controls()
			wanted := d.edited(old, before, edits)
			if slices.Equal(wanted, before) {
				continue
			}
			p, err := old.with(wanted)
			if err != nil {
				return nil, err
			}
			parts[i] = p
			after := p.controls()
			if len(after) != len(wanted) {
				continue
			}
			for k, c := range after {
				// A part may turn the signs of all its weights.
				if c.Point.Sub(wanted[k].Point).Len() > d.tolerance*1e-6+1e-14*c.Point.Len() || math.Abs(c.Weight) != math.Abs(wanted[k].Weight) {
					e := edit{c.Point, math.Abs(c.Weight / before[k].Weight)}
					if c.Point == before[k].Point {
						e.to = d.points[p.handles[k]]
					}
					bound[p.handles[k]] = e
				}
			}
		}
		settled := true
		for h, e := range bound {
			old, ok := edits[h]
			settled = settled && ok && old.to.Sub(e.to).Len() <= d.tolerance/4 && math.Abs(old.factor/e.factor-1) < 1e-12
		}
		if settled {
			return parts, nil
		}
		maps.Copy(edits, bound)
	}
	return nil, errors.New("the surfaces that share this point cannot all follow it")
}

// edited returns a copy of a part's controls with the edits made.
func (d *Document) edited(p *part, controls []patch.Weighted, edits map[int32]edit) []patch.Weighted {
	controls = slices.Clone(controls)
	for k, h := range p.handles {
		if e, ok := edits[h]; ok {
			if controls[k].Weight *= e.factor; e.to != d.points[h] {
				controls[k].Point = e.to
			}
		}
	}
	return controls
}

// base looks through a trim.
func base(s patch.Surface) patch.Surface {
	if t, ok := s.(*patch.Trimmed); ok {
		return t.Surface
	}
	return s
}
