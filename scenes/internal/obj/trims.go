package obj

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/scenes/internal/loops"
	"tessview/scenes/internal/source"
)

// loop is a trim or hole statement.
type loop struct {
	line      int
	hole      bool
	stretches []stretch
}

// stretch is a range of a curv2, which is counted from 1.
type stretch struct {
	from, to float64
	curve    int
}

// planeCurve is a curv2. It is built when a loop first uses it.
type planeCurve struct {
	*element
	built curve.Curve
	err   error
}

func (r *reader) loop(s *statement) error {
	l, rest := loop{line: s.line, hole: s.keyword == "hole"}, s.words()
	if r.open == nil || r.open.keyword != "surf" {
		r.note(s.line, "left out: trim loops that belong to no surf")
		return nil
	}
	const want = "a parameter of a curv2"
	if err := s.refuseDecimalComma(want); err != nil {
		return err
	}
	var err error
	l.stretches, err = memory.Grow(l.stretches, rest.count()/3)
	if err != nil {
		return source.At(s.line, err)
	}
	for !rest.empty() {
		ends, err := s.appendNumbers(r.scratch[:0], want, rest.cut(2))
		if err != nil {
			return err
		}
		word := rest.next()
		if len(word) == 0 {
			l.stretches = nil
			break
		}
		number, err := strconv.Atoi(string(word))
		if err != nil {
			return source.Expected(s.line, "the number of a curv2", word)
		}
		if number < 0 {
			number += len(r.planeCurves) + 1
		}
		l.stretches = append(l.stretches, stretch{ends[0], ends[1], number})
	}
	return source.At(s.line, memory.Append(&r.open.loops, l))
}

// trimmed returns what the loops of e keep of s.
func (r *reader) trimmed(e *element, s patch.Surface) (patch.Surface, error) {
	var all []trim.Loop
	var lines []int
	for _, l := range e.loops {
		curves, err := r.curvesOf(l)
		if errors.Is(err, loops.ErrTooMuch) || errors.As(err, new(*memory.Error)) {
			return nil, err
		} else if err != nil {
			r.noteOr(l.line, "left out: trim loops "+err.Error(), "left out: other trim loops that cannot be used")
			continue
		}
		all, lines = append(all, trim.Loop{Curves: curves, Hole: l.hole}), append(lines, l.line)
	}
	if len(all) > 0 && e.loops[0].hole { // The first region is the whole range.
		d := s.Domain()
		rim, err := trim.Rectangle(d.U0, d.U1, d.V0, d.V1)
		if err != nil {
			return nil, err
		}
		all, lines = slices.Insert(all, 0, rim), slices.Insert(lines, 0, lines[0])
	}
	s, err := r.trimmer.Trim(s, all, func(i int, text string) { r.noteOr(lines[i], text, source.OtherTrimFaults) })
	if t, ok := s.(*patch.Trimmed); ok && holesStray(t.Region()) {
		r.note(lines[0], "cut from other regions too: holes that overlap each other or leave their own trim")
	}
	return s, err
}

// curvesOf returns the curves of l. Its errors complete "trim loops".
func (r *reader) curvesOf(l loop) (curves []curve.Curve, err error) {
	if len(l.stretches) == 0 {
		return nil, errors.New("that are not triples of a start, an end and a curv2")
	}
	for _, s := range l.stretches {
		if s.curve < 1 || s.curve > len(r.planeCurves) {
			return nil, fmt.Errorf("that name none of the file's %d curv2 curves", len(r.planeCurves))
		}
		p := &r.planeCurves[s.curve-1]
		if p.built == nil && p.err == nil {
			var f form
			if f, p.err = r.form(p.element); p.err == nil {
				p.built, p.err = curve.NewNURBS(f.DegreeU, f.KnotsU, f.Points)
			}
			if p.err == nil && f.bezier {
				p.built, p.err = f.curve(f.domain())
			}
		}
		if p.err != nil {
			return nil, fmt.Errorf("that use the curv2 of line %d: %w", p.line, p.err)
		}
		c, err := s.of(p.built)
		if err != nil {
			return nil, fmt.Errorf("with a bad range of the curv2 of line %d: %w", p.line, err)
		}
		if c == nil {
			continue
		}
		if err := cmp.Or(r.trimmer.Spend(c), source.ReserveTrim(c)); err != nil {
			return nil, err
		}
		curves = append(curves, c)
	}
	return curves, nil
}

// of returns the stretch of c, or nil if it is a single point.
func (s stretch) of(c curve.Curve) (part curve.Curve, err error) {
	t0, t1 := c.Domain()
	from, to, slack := min(s.from, s.to), max(s.from, s.to), 1e-9*(t1-t0)
	switch {
	case from == 0 && to == 0: // as in surf
		return c, nil
	case to-from <= slack:
		return nil, nil
	case to <= t0+slack || from >= t1-slack:
		return nil, errors.New("it lies outside the parm values")
	}
	from, to, part = max(from, t0), min(to, t1), c
	if from > t0+slack || to < t1-slack {
		if spline, ok := c.(*curve.NURBS); ok {
			part, err = spline.Restrict(from, to)
		} else {
			part, err = curve.NewRationalBezier(c.Segments()[0].Part(from, to).Points)
		}
	}
	if err != nil || s.from < s.to {
		return part, err
	}
	return loops.Reversed(part)
}

// holesStray reports whether the holes of one region take something from another. To OBJ a hole
// cuts only the trim before it, but to a trim.Region it cuts any. It probes a grid of points.
func holesStray(whole *trim.Region) bool {
	const rows, columns = 16, 8
	all := whole.Loops()
	for start, end := 0, 1; start < len(all); start, end = end, end+1 {
		for end < len(all) && all[end].Hole {
			end++
		}
		if end-start == len(all) {
			break
		}
		own, err := trim.NewRegion(all[start:end]...)
		if err != nil {
			continue
		}
		lo, hi := own.Bounds()
		for k := range rows * columns {
			u, v := patch.Domain{U0: lo[0], U1: hi[0], V0: lo[1], V1: hi[1]}.At((float64(k%columns)+0.47)/columns, (float64(k/columns)+0.43)/rows)
			if own.Contains(u, v) && !whole.Contains(u, v) {
				return true
			}
		}
	}
	return false
}
