//go:build cgo

package verify

import (
	"slices"

	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

// seams pairs up the segments on the borders of whole patches and their tiles. Two are a pair only if the rasteriser got
// the very same numbers for both.
type seams struct {
	model *patch.Model
	// waiting counts the pieces that have drawn each segment, until all its partners have.
	waiting map[segment]int32
}

// segment is two points in clip space, the lesser first, on an edge of the model or, with -1,
// inside a patch.
type segment struct {
	ends [2][4]float32
	edge int32
}

func newSeams(model *patch.Model) *seams { return &seams{model, map[segment]int32{}} }

func (s *seams) add(p gpu.Piece) {
	if p.Stroke || p.Quad {
		return
	}
	borders := [4]float64{p.Region.U0, p.Region.V0, p.Region.U1, p.Region.V1}
	for i := range p.Vertices {
		a, b := &p.Vertices[i], &p.Vertices[i-i%3+(i+1)%3]
		for side, at := range borders {
			if a.UV[side%2] == at && b.UV[side%2] == at && a.Clip != b.Clip {
				edge := int32(-1)
				if at == float64(side/2) {
					edge = s.model.Links[p.Index].Edges[side]
				}
				s.addSegment(a.Clip, b.Clip, edge)
			}
		}
	}
}

func (s *seams) addSegment(a, b vec.Vec4, edge int32) {
	partners := int32(2)
	if edge >= 0 {
		if j := s.model.Junction(edge); j != nil {
			edge = j.Whole
		} else {
			partners = s.model.Edges[edge].Uses
		}
	}
	if partners == 1 {
		return
	}
	if slices.Compare(a[:], b[:]) > 0 {
		a, b = b, a
	}
	key := segment{edge: edge}
	for k := range a {
		key.ends[0][k], key.ends[1][k] = float32(a[k]), float32(b[k])
	}
	if s.waiting[key]++; s.waiting[key] == partners {
		delete(s.waiting, key)
	}
}

// cracks counts the segments that still lack a partner. In a culled frame, those whose partners
// may rightly have been left out do not count.
func (s *seams) cracks(culled bool) (n int) {
	for key := range s.waiting {
		var ends [2]vec.Vec4
		for k := range 8 {
			ends[k/4][k%4] = float64(key.ends[k/4][k%4])
		}
		if !culled || crosses(ends[0], ends[1]) {
			n++
		}
	}
	return n
}
