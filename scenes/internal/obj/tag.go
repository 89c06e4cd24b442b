package obj

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tessview/internal/memory"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
)

// boundaryRules holds the rules by their numbers in the tag interpolateboundary.
var boundaryRules = [...]subdiv.Boundary{subdiv.NoBoundary, subdiv.EdgeAndCorner, subdiv.EdgeOnly}

// tag reads "t NAME I/F/S", which I whole numbers, F others and S words follow.
func (r *reader) tag(s *statement) error {
	name, rest := cutKeyword(bytes.TrimSpace(s.rest))
	args, c := &statement{s.line, name, rest}, r.cage()
	// A cage that is tagged before its first tag was written by tessview, which gives a verbatim one a boundary rule.
	if !c.Tagged || name == "interpolateboundary" {
		c.Rules.Verbatim = true
	}
	c.Tagged = true
	switch name {
	case "crease", "corner":
		return r.sharpTag(args)
	case "hole":
		return r.holeTag(args)
	case "interpolateboundary":
		if i, ok := r.choice(args, "0", "1", "2"); ok {
			c.Rules.Boundary = boundaryRules[i]
		}
	case "creasemethod":
		if i, ok := r.choice(args, "normal", "chaikin"); ok {
			c.Rules.Chaikin = i == 1
		}
	case "smoothtriangles":
		if i, ok := r.choice(args, "catmark", "smooth"); ok {
			c.Rules.SmoothTriangles = i == 1
		}
	case "facevaryinginterpolateboundary", "facevaryingpropagatecorners": // They concern texture coordinates.
	default:
		r.noteOr(s.line, fmt.Sprintf("left out: the subdivision tag %.40q", name), "left out: other subdivision tags")
	}
	return nil
}

// choice returns the index of a tag's one value among its options. Any other value gets a warning.
func (r *reader) choice(s *statement, options ...string) (int, bool) {
	values := s.words()
	values.next() // the counts
	i := slices.Index(options, strings.ToLower(string(values.next())))
	if i < 0 || !values.empty() {
		r.note(s.line, fmt.Sprintf("left out: the subdivision tag %q with a value other than %s", s.keyword, strings.Join(options, " or ")))
		return 0, false
	}
	return i, true
}

// holeTag reads the numbers of faces, counted from the cage's first.
func (r *reader) holeTag(s *statement) (err error) {
	values, c := s.words(), r.cage()
	counts := values.next()
	first, _, _ := strings.Cut(string(counts), "/")
	n, err := strconv.Atoi(first)
	if err != nil || n < 0 {
		return s.expected("counts such as 1/0/0", counts)
	}
	if found := values.count(); found != n {
		return source.Errorf(s.line, "expected %d face numbers, found %d", n, found)
	}
	holes, err := s.fromZero(values, "a face number, counted from 0")
	if err != nil {
		return err
	}
	for _, face := range holes {
		if face > c.lastHole || c.lastHoleLine == 0 {
			c.lastHole, c.lastHoleLine = face, s.line
		}
	}
	c.Holes, err = memory.Grow(c.Holes, n)
	if err != nil {
		return source.At(s.line, err)
	}
	c.Holes = append(c.Holes, holes...)
	return nil
}

// fromZero reads the numbers of vertices or faces in a tag.
func (s *statement) fromZero(values words, want string) ([]int, error) {
	indices, err := memory.Grow([]int(nil), values.count())
	if err != nil {
		return nil, source.At(s.line, err)
	}
	for word := range values.all {
		index, err := strconv.ParseUint(string(word), 10, 30)
		if err != nil {
			return nil, s.expected(want, word)
		}
		indices = append(indices, int(index))
	}
	return indices, nil
}

// sharpTag reads a crease or a corner.
func (r *reader) sharpTag(s *statement) error {
	name := s.keyword
	indices, sharpness, err := s.tagValues()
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
	indices, err = s.fromZero(values.cut(n), "a vertex number, counted from 0")
	if err != nil {
		return nil, nil, err
	}
	sharpness, err = s.numbers(nil, "a sharpness", values)
	if i := slices.IndexFunc(sharpness, func(x float64) bool { return !(x >= 0) }); i >= 0 {
		values.cut(i)
		err = s.expected("a sharpness of 0 or more", values.first())
	}
	return indices, sharpness, err
}
