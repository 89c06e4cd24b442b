package source

import (
	"slices"

	"tessview/internal/memory"
	"tessview/scenes/internal/mend"
)

// repair joins the coincident borders of a mesh without tags and keeps its doubled faces once, with warnings.
func (r *Result) repair(m *Mesh) error {
	if m.Tagged {
		return nil
	}
	if err := memory.Need(mend.BytesPerCorner * int64(m.corners+len(m.Points))); err != nil {
		return err
	}
	repairs := mend.Faces(m.Points, m.Faces)
	if repairs.Joined > 0 {
		r.Warnf(m.faceLines[repairs.FirstJoined], "joined: borders that coincide (%d)", repairs.Joined)
	}
	if doubled := repairs.Doubled; len(doubled) > 0 {
		r.Warnf(m.faceLines[doubled[0]], "left out: faces that repeat others, or lie back to back with them (%d)", len(doubled))
		m.Faces, m.faceLines, m.looks = without(m.Faces, doubled), without(m.faceLines, doubled), without(m.looks, doubled)
	}
	if repairs.Joined+len(repairs.Doubled) > 0 {
		m.dropUnusedPoints()
	}
	return nil
}

// without deletes the items at these rising indices.
func without[T any](items []T, indices []int) []T {
	kept := items[:0]
	for i, item := range items {
		if len(indices) > 0 && indices[0] == i {
			indices = indices[1:]
			continue
		}
		kept = append(kept, item)
	}
	return kept
}

// dropUnusedPoints keeps the points that faces use, in their order. The mesh must have no tags.
func (m *Mesh) dropUnusedPoints() {
	const unused = -1
	number := slices.Repeat([]int32{unused}, len(m.Points))
	for _, face := range m.Faces {
		for _, v := range face {
			number[v] = 0
		}
	}
	kept := m.Points[:0]
	for v, p := range m.Points {
		if number[v] != unused {
			number[v] = int32(len(kept))
			kept = append(kept, p)
		}
	}
	m.Points = kept
	for _, face := range m.Faces {
		for i, v := range face {
			face[i] = int(number[v])
		}
	}
}
