package obj

import (
	"bytes"
	"slices"
	"strconv"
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
}

func (r *reader) cage() *cage {
	if len(r.cages) == 0 {
		r.cages = append(r.cages, new(cage))
	}
	return r.cages[len(r.cages)-1]
}

// startCage carries out the comment that opens a cage and names its scheme.
func (r *reader) startCage(scheme string) bool {
	for _, s := range [...]subdiv.Scheme{subdiv.CatmullClark, subdiv.Loop} {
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

// tag reads "t NAME I/F/S", which I whole numbers, F others and S words follow.
func (r *reader) tag(s *statement) error {
	name, rest := cutKeyword(bytes.TrimSpace(s.rest))
	args := &statement{s.line, name, rest}
	r.cage().Tagged = true
	if name != "crease" && name != "corner" {
		rest := args.words()
		rest.next()
		if name != "interpolateboundary" || string(rest.next()) != "1" || !rest.empty() {
			r.note(s.line, "left out: subdivision tags other than crease and corner")
		}
		return nil
	}
	indices, sharpness, err := args.tagValues()
	if err != nil {
		return err
	}
	c, n := r.cage(), len(indices)
	// Creases are pairs of vertices, or else one chain.
	count, stride := n, 1
	switch {
	case name == "corner":
	case n%2 == 1 || len(sharpness) == n-1:
		count = n - 1
	default:
		count, stride = n/2, 2
	}
	if count == 0 || len(sharpness) != 1 && len(sharpness) != count {
		return source.Errorf(s.line, "expected whole %ss with one sharpness for all or for each, found %d vertices and %d values", name, n, len(sharpness))
	}
	c.reach(s.line, indices)
	if err := c.growTags(name, count); err != nil {
		return source.At(s.line, err)
	}
	for i := range count {
		x := sharpness[min(i, len(sharpness)-1)]
		if name == "corner" {
			c.Corners = append(c.Corners, subdiv.Corner{Point: indices[i], Sharpness: x})
			continue
		}
		c.Creases = append(c.Creases, subdiv.Crease{From: indices[i*stride], To: indices[i*stride+1], Sharpness: x})
		c.CreaseLines = append(c.CreaseLines, s.line)
	}
	return nil
}

func (c *cage) growTags(name string, n int) (err error) {
	if name == "corner" {
		c.Corners, err = memory.Grow(c.Corners, n)
		return err
	}
	c.Creases, err = memory.Grow(c.Creases, n)
	if err == nil {
		c.CreaseLines, err = memory.Grow(c.CreaseLines, n)
	}
	return err
}

// tagValues reads the counts of a tag, its vertex numbers and its sharpnesses.
func (s *statement) tagValues() (indices []int, sharpness []float64, err error) {
	const wantCounts = "counts such as 2/1/0"
	values := s.words()
	counts := values.next()
	first, rest, _ := strings.Cut(string(counts), "/")
	second, _, _ := strings.Cut(rest, "/")
	n, errN := strconv.Atoi(first)
	m, errM := strconv.Atoi(second)
	if errN != nil || errM != nil || n < 1 || m < 1 {
		return nil, nil, s.expected(wantCounts, counts)
	}
	if found := values.count(); found-n != m {
		return nil, nil, source.Errorf(s.line, "expected %d vertex numbers and %d more for sharpness, found %d in all", n, m, found)
	}
	indices, err = memory.Grow(indices, n)
	if err != nil {
		return nil, nil, source.At(s.line, err)
	}
	for word := range values.cut(n).all {
		index, err := strconv.ParseUint(string(word), 10, 30)
		if err != nil {
			return nil, nil, s.expected("a vertex number, counted from 0", word)
		}
		indices = append(indices, int(index))
	}
	sharpness, err = s.numbers(nil, "a sharpness", values)
	if i := slices.IndexFunc(sharpness, func(x float64) bool { return !(x >= 0) }); i >= 0 {
		values.cut(i)
		err = s.expected("a sharpness of 0 or more", values.first())
	}
	return indices, sharpness, err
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
