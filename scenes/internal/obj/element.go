package obj

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
)

// basis is the type that cstype names.
type basis string

const (
	bezier   basis = "bezier"
	bspline  basis = "bspline"
	cardinal basis = "cardinal"
	taylor   basis = "taylor"
	bmatrix  basis = "bmatrix"
)

// attributes are the settings that hold until changed. Elements share them, so a change makes a copy.
type attributes struct {
	basis        basis
	rational     bool
	degree, step [2]int
	matrix       [2][]float64
	look         patch.Look
}

// element is a curv, curv2 or surf with its body. A file may have millions, so it is kept small.
type element struct {
	*attributes
	keyword  string
	line     int32
	number   int32 // among those with its keyword, from 0
	from, to [2]float64
	refs     []int // counted from 1
	parm     [2][]float64
	loops    []loop
}

// directions returns 2 for a surface and 1 for a curve.
func (e *element) directions() int {
	if e.keyword == "surf" {
		return 2
	}
	return 1
}

// change returns attributes that no element has yet.
func (r *reader) change() *attributes {
	changed := *r.attributes
	r.attributes = &changed
	return r.attributes
}

func (r *reader) cstype(s *statement) error {
	rest := s.words()
	word := rest.next()
	rational := bytes.EqualFold(word, []byte("rat"))
	if rational {
		word = rest.next()
	}
	b := basis(strings.ToLower(string(word)))
	if !slices.Contains([]basis{bezier, bspline, cardinal, taylor, bmatrix}, b) {
		return s.expected("bezier, bspline, cardinal, taylor or bmatrix", word)
	}
	if !rest.empty() {
		return s.expected("the end of the line", rest.first())
	}
	a := r.change()
	a.basis, a.rational = b, rational
	return nil
}

func (r *reader) degree(s *statement) (err error) {
	r.change().degree, err = s.pair("a degree", patch.MaxDegree)
	return err
}

func (r *reader) step(s *statement) (err error) {
	const longest = 1000
	r.change().step, err = s.pair("a step", longest)
	return err
}

func (r *reader) matrix(s *statement) error {
	var given [2][]float64
	direction, err := s.directed(&given, "an entry of the basis matrix")
	r.change().matrix[direction] = given[direction]
	return err
}

// begin starts an element, and so ends one whose end is missing.
func (r *reader) begin(s *statement) error {
	e := &element{attributes: r.attributes, keyword: s.keyword, line: int32(s.line)}
	rest, defined := s.words(), r.parameters.Len()
	switch s.keyword {
	case "surf":
		e.number, r.surfaces = int32(r.surfaces), r.surfaces+1
	case "curv":
		e.number, r.curves = int32(r.curves), r.curves+1
	default:
		e.number = int32(len(r.planeCurves))
		if err := memory.Append(&r.planeCurves, planeCurve{element: e}); err != nil {
			return source.At(s.line, err)
		}
	}
	if s.keyword != "curv2" {
		const want = "a parameter of the range"
		n := 2 * e.directions()
		ends, err := s.numbers(r.scratch[:0], want, rest.cut(n))
		if err != nil {
			return err
		}
		if len(ends) < n {
			return s.expected(want, nil)
		}
		for d := range e.directions() {
			e.from[d], e.to[d] = ends[2*d], ends[2*d+1]
		}
		defined = r.vertices.Len()
		if look := r.naming.use(); look != r.attributes.look {
			e.attributes = r.change()
			e.look = look
		}
	}
	var err error
	e.refs, err = s.references(rest, defined)
	if err != nil {
		return err
	}
	r.open = e
	return source.At(s.line, memory.Append(&r.elements, e))
}

// references reads vertex numbers, counted from 1. Negative ones count back from defined.
func (s *statement) references(w words, defined int) ([]int, error) {
	refs, err := memory.Grow([]int(nil), w.count())
	if err != nil {
		return nil, source.At(s.line, err)
	}
	for word := range w.all {
		index, _, _ := bytes.Cut(word, []byte("/"))
		ref, err := strconv.Atoi(string(index))
		if err != nil || ref == 0 {
			return nil, s.expected("a vertex number, counted from 1", word)
		}
		if ref < -defined {
			return nil, source.Errorf(s.line, "expected one of the %d vertices so far, found %d", defined, ref)
		}
		if ref < 0 {
			ref += defined + 1
		}
		refs = append(refs, ref)
	}
	return refs, nil
}

func (r *reader) parm(s *statement) error {
	if r.open == nil {
		return source.Errorf(s.line, "expected curv or surf, found a parm that belongs to none")
	}
	_, err := s.directed(&r.open.parm, "a parameter value")
	return err
}

func (r *reader) end(*statement) error {
	r.open = nil
	return nil
}
