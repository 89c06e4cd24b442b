package oogl

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// offReader reads one OFF object: a list of vertices, and one of faces.
type offReader struct {
	*parser
	binary   bool
	polygons *source.Polygons
	corners  []int32 // of the current face
}

// off reads an OFF object into n.
func (p *parser) off(n *node) error {
	const mostDimensions, bytesPerPolygons = 1000, 1024
	o, line := offReader{parser: p, polygons: new(source.Polygons)}, p.line
	keyword, named := parseOFFKeyword(p.token)
	if keyword.digits > 0 {
		p.token = p.token[len(p.token)-keyword.digits:]
	} else if named {
		p.next()
	}
	if p.is("BINARY") {
		o.startBinary()
	}
	dimension, err := 3, source.At(line, memory.Need(bytesPerPolygons))
	if err == nil && keyword.dimensioned {
		dimension, err = o.whole(2, mostDimensions, func() string { return fmt.Sprintf("a dimension from 2 to %d", mostDimensions) })
	}
	if err != nil {
		return err
	}
	if err := o.lists(keyword.layout(dimension)); err != nil {
		return err
	}
	if o.polygons.NumFaces() == 0 {
		p.omitted.add("OFF object(s) without faces", "", line)
		return nil
	}
	n.polygons = o.polygons
	return source.At(line, p.written.Add(sizeOf(o.polygons)))
}

// sizeOf counts each face as one patch, the least that it converts to.
func sizeOf(p *source.Polygons) source.Size {
	return source.Size{Patches: float64(p.NumFaces()), Points: float64(max(p.NumPoints(), p.NumCorners()))}
}

// lists reads from the counts to the token after the last face.
func (o *offReader) lists(layout vertexLayout) error {
	vertices, faces, err := o.counts()
	if err != nil {
		return err
	}
	if err := o.vertices(layout, vertices, faces); err != nil {
		return err
	}
	for i := range faces {
		if err := o.face(i, faces); err != nil {
			return err
		}
	}
	if o.binary {
		o.next()
	}
	for ; o.atNumber(); o.next() {
		o.omitted.add("number(s) after the last face that is counted", "", o.line)
	}
	return nil
}

func (o *offReader) face(index, count int) error {
	place := func() string { return fmt.Sprintf("%s of %d", source.Nth(index, "face"), count) }
	first, last, vertices := o.line, o.line, o.polygons.NumPoints()
	corners, err := o.whole(1, source.MaxBytes, func() string { return "the number of corners of " + place() })
	if err != nil {
		return err
	}
	o.corners = o.corners[:0]
	for range corners {
		last = o.line
		v, err := o.whole(0, vertices-1, func() string { return fmt.Sprintf("a vertex number below %d in %s", vertices, place()) })
		if err != nil {
			return err
		}
		if err := memory.Append(&o.corners, int32(v)); err != nil {
			return source.At(last, err)
		}
	}
	colour, err := o.faceColour(last, place)
	if err != nil {
		return err
	}
	if corners < 3 {
		o.omitted.add("face(s) of fewer than three vertices", "", first)
		return nil
	}
	return source.At(first, o.polygons.AddFace(o.corners, o.outerLine(first), colour))
}

// faceColour reads the rest of a face's last line, or in binary a count and so many numbers.
func (o *offReader) faceColour(line int, place func() string) (_ color.RGBA, err error) {
	var channels [4]float64
	count := len(channels)
	if o.binary {
		count, err = o.whole(0, count, func() string { return "the length of the colour of " + place() })
	}
	n := 0
	for ; err == nil && n < count && (o.binary || o.line == line && o.atNumber()); n++ {
		channels[n], err = o.number(func() string { return "the colour of " + place() })
	}
	if err == nil && !o.binary && o.line == line {
		n += o.passRow()
	}
	if err == nil && (n == 2 || n > len(channels)) {
		return color.RGBA{}, source.Errorf(line, "expected a colour of 1, 3 or 4 numbers after the corners of %s, found %d", place(), n)
	}
	return colourOf(channels[:n]), err
}

// colourOf reads nothing, a colour's number, or red, green, blue and perhaps alpha.
func colourOf(channels []float64) color.RGBA {
	const mapSize = 256
	switch len(channels) {
	case 1:
		return source.NumberedColour(int(math.Mod(channels[0], mapSize)))
	case 3, 4:
		return source.OpaqueUpTo([3]float64(channels), slices.Max(channels))
	}
	return color.RGBA{}
}
