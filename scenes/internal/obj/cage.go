package obj

import (
	"slices"
	"strings"

	"tessview/internal/memory"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
)

// cage gathers faces and tags. Until it is built, they hold the file's vertex numbers, from 0.
type cage struct {
	source.Mesh
	// highest is the greatest vertex number that a face or a tag names, and highestLine where.
	highest, highestLine int
	// lastHole is the greatest face number that a tag names, and lastHoleLine where.
	lastHole, lastHoleLine int
}

func (r *reader) cage() *cage {
	if len(r.cages) == 0 {
		r.cages = append(r.cages, new(cage))
	}
	return r.cages[len(r.cages)-1]
}

// startCage carries out the comment that opens a cage and names its scheme.
func (r *reader) startCage(scheme string) bool {
	for _, s := range [...]subdiv.Scheme{subdiv.CatmullClark, subdiv.Loop, subdiv.Bilinear} {
		if strings.EqualFold(scheme, s.String()) {
			if r.cage().highestLine > 0 { // One that has nothing in it serves again.
				r.cages = append(r.cages, new(cage))
			}
			r.cage().Scheme, r.cage().Tagged = s, true
			return true
		}
	}
	return false
}

func (c *cage) reach(line int, indices []int) {
	if top := slices.Max(indices); top > c.highest || c.highestLine == 0 {
		c.highest, c.highestLine = top, line
	}
}

func (r *reader) face(s *statement) error {
	indices, err := s.references(s.words(), r.vertices.Len())
	if err != nil {
		return err
	}
	if len(indices) == 0 {
		return s.expected("a vertex number, counted from 1", nil)
	}
	for i := range indices {
		indices[i]--
	}
	r.cage().reach(s.line, indices)
	return r.result.AddFace(&r.cage().Mesh, indices, s.line, r.naming.use())
}

// buildCages gives each cage the vertices that it uses, in the file's order.
func (r *reader) buildCages() error {
	for _, c := range r.cages {
		if len(c.Faces) == 0 {
			if c.highestLine > 0 {
				r.note(c.highestLine, "left out: subdivision tags without faces")
			}
			continue
		}
		if c.highest >= r.vertices.Len() {
			return source.Errorf(c.highestLine, "expected one of the file's %d vertices, found a reference to vertex %d", r.vertices.Len(), c.highest+1)
		}
		if c.lastHole >= len(c.Faces) {
			return source.Errorf(c.lastHoleLine, "expected one of the %d faces, counted from 0, found a hole in face %d", len(c.Faces), c.lastHole)
		}
		if err := c.Reserve(); err != nil {
			return err
		}
		var used []int
		c.eachIndex(func(i *int) { used = append(used, *i) })
		slices.Sort(used)
		used = slices.Compact(used)
		c.eachIndex(func(i *int) { *i, _ = slices.BinarySearch(used, *i) })
		points, err := memory.Grow(c.Points, len(used))
		if err != nil {
			return err
		}
		c.Points = points
		for _, i := range used {
			c.Points = append(c.Points, r.vertices.At(i).Point)
		}
		r.result.Meshes = append(r.result.Meshes, &c.Mesh)
	}
	return nil
}

func (c *cage) eachIndex(visit func(*int)) {
	for _, face := range c.Faces {
		for i := range face {
			visit(&face[i])
		}
	}
	for i := range c.Creases {
		visit(&c.Creases[i].From)
		visit(&c.Creases[i].To)
	}
	for i := range c.Corners {
		visit(&c.Corners[i].Point)
	}
}
