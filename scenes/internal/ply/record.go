package ply

import (
	"fmt"
	"math"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// record is one row of an element.
type record struct {
	*element
	index, line int
	// values holds each property that is no list, and corners the list with the index list, unless that is -1.
	values  []float64
	list    int
	corners []int32
	// needed marks the values that must be finite.
	needed []bool
}

// endOfStrip stands between the strips of triangles in one list.
const endOfStrip = -1

// colourReader returns what gives the colour of the current record, or nil if the element has no colours.
// Whole numbers are scaled to run to 1.
func (row *record) colourReader() func() [3]float64 {
	var channels [3]int
	for k, name := range [...]string{"red", "green", "blue"} {
		channels[k] = row.find(false, name, "diffuse_"+name, name[:1])
		if channels[k] < 0 {
			return nil
		}
	}
	for _, i := range channels {
		row.needed[i] = true
	}
	return func() (rgb [3]float64) {
		for k, i := range channels {
			switch t := row.properties[i].value; {
			case t.float:
				rgb[k] = row.values[i]
			case t == scalar{size: 2}:
				rgb[k] = row.values[i] / math.MaxUint16
			default:
				rgb[k] = min(row.values[i]/math.MaxUint8, 1)
			}
		}
		return rgb
	}
}

func (row *record) place() string {
	return fmt.Sprintf("%s of %d", source.Nth(row.index, row.name), row.count)
}

// record reads the next row.
func (r *reader) record(row *record) error {
	for i, p := range row.properties {
		t := p.value
		if p.isList() {
			t = p.length
		}
		x, ok := r.values.next(t)
		if i == 0 {
			row.line = r.values.line()
		}
		switch {
		case p.isList() && !(ok && within(x, 0, math.MaxInt32)):
			return r.values.expected(fmt.Sprintf("the length of %s in %s", p.name, row.place()))
		case p.isList():
			if err := r.list(row, i, int(x)); err != nil {
				return err
			}
		case !ok, row.needed[i] && (math.IsNaN(x) || math.IsInf(x, 0)):
			return r.values.expected(fmt.Sprintf("%s of %s", p.name, row.place()))
		}
		row.values[i] = x
	}
	if !r.values.endRecord() {
		return r.values.expected(fmt.Sprintf("the end of the line after %s, which starts on line %d", row.place(), row.line))
	}
	return nil
}

// list reads the values of property i.
func (r *reader) list(row *record, i, length int) error {
	p, least := row.properties[i], 0
	if row.holdsStrips() {
		least = endOfStrip
	}
	if i == row.list {
		row.corners = row.corners[:0]
	}
	for range length {
		x, ok := r.values.next(p.value)
		switch {
		case i != row.list && ok:
		case i != row.list:
			return r.values.expected(fmt.Sprintf("a value of %s in %s", p.name, row.place()))
		case !ok || !within(x, least, r.vertices.count-1):
			return r.values.expected(fmt.Sprintf("a vertex number below %d in %s", r.vertices.count, row.place()))
		default:
			if err := memory.Append(&row.corners, int32(x)); err != nil {
				return source.At(row.line, err)
			}
		}
	}
	return nil
}

// within reports whether x is a whole number from least to most.
func within(x float64, least, most int) bool {
	return x >= float64(least) && x <= float64(most) && x == math.Trunc(x)
}
