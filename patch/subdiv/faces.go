package subdiv

import (
	"errors"
	"fmt"
	"slices"
)

// addFaces returns, for each face that it keeps, the index in d.
func (t *topology) addFaces(d Data, done *repairs) (origins []int, err error) {
	if d.Scheme > Bilinear {
		return nil, fmt.Errorf("unknown scheme %d", d.Scheme)
	}
	for i, given := range d.Faces {
		if k := slices.IndexFunc(given, func(p int) bool { return p < 0 || p >= len(d.Points) }); k >= 0 {
			return nil, &FaceError{i, fmt.Sprintf("there is no point %d among the %d, counted from 0", given[k], len(d.Points))}
		}
	}
	if t.scheme == Automatic {
		t.scheme = suitedTo(d.Faces)
	}
	valence, mayRepeat := make([]int, len(d.Points)), t.repeatable(d)
	verbatim := t.rules.Verbatim
	var face []int
	for i, given := range d.Faces {
		face = withoutRepeats(face[:0], given, mayRepeat)
		if verbatim && len(face) < 3 && (len(given) == 3 || t.scheme != Loop) {
			face = append(face[:0], given...)
		}
		empty := !hasThreePoints(face)
		switch {
		case len(face) < 3 || empty && !verbatim:
			done.add(DroppedFace, i)
			continue
		case len(face) > MaxValence && t.scheme != Bilinear:
			return nil, &FaceError{i, fmt.Sprintf("the face has %d sides, and the limit is %d, but for the bilinear scheme", len(face), MaxValence)}
		case len(face) > 3 && t.scheme == Loop:
			return nil, &FaceError{i, fmt.Sprintf("the face has %d sides, and Loop's scheme takes only triangles", len(face))}
		case len(face) < len(given):
			done.add(DroppedRepeat, i)
		}
		for _, p := range face {
			valence[p]++
			if valence[p] > MaxValence && t.scheme != Bilinear {
				return nil, &FaceError{i, fmt.Sprintf("more than %d faces meet at a corner of the face, which only the bilinear scheme allows", MaxValence)}
			}
			t.point, t.face = append(t.point, int32(p)), append(t.face, int32(len(origins)))
		}
		t.start, t.hole, origins = append(t.start, int32(len(t.point))), append(t.hole, empty), append(origins, i)
	}
	if !slices.Contains(t.hole, false) {
		return nil, errors.New("the cage has no face with three different points")
	}
	return origins, nil
}

// suitedTo returns Loop if all faces are triangles, and otherwise CatmullClark.
func suitedTo(faces [][]int) Scheme {
	var face []int
	for _, given := range faces {
		face = withoutRepeats(face[:0], given, nil)
		if len(face) > 3 && hasThreePoints(face) {
			return CatmullClark
		}
	}
	return Loop
}

// repeatable marks the points that a face may name twice in a row. Many programs write a triangle as such a
// quad, and mean nothing by it. A pole at which every face does so is meant.
func (t *topology) repeatable(d Data) []bool {
	switch {
	case t.scheme != CatmullClark:
		return nil
	case t.rules.Verbatim:
		return slices.Repeat([]bool{true}, len(d.Points))
	}
	type tally struct{ once, repeated int32 }
	tallies := make([]tally, len(d.Points))
	for _, face := range d.Faces {
		for i, p := range face {
			switch n := len(face); {
			case p == face[(i+1)%n]:
				tallies[p].repeated++
			case p != face[(i+n-1)%n]:
				tallies[p].once++
			}
		}
	}
	poles := make([]bool, len(tallies))
	for p, k := range tallies {
		poles[p] = k.once == 0 && k.repeated > 2
	}
	return poles
}

// withoutRepeats appends the points of a face, but for those that follow themselves and are not spared.
func withoutRepeats(face, given []int, spared []bool) []int {
	repeats := func(a, b int) bool { return a == b && (spared == nil || !spared[a]) }
	face = slices.CompactFunc(append(face, given...), repeats)
	if len(face) > 1 && repeats(face[0], face[len(face)-1]) {
		return face[:len(face)-1]
	}
	return face
}

func hasThreePoints(face []int) bool {
	second := slices.IndexFunc(face, func(p int) bool { return p != face[0] })
	return second >= 0 && slices.ContainsFunc(face, func(p int) bool { return p != face[0] && p != face[second] })
}

// addHoles marks the holes that d lists and those that its boundary rule makes. The edges must still have
// their authored sharpness.
func (t *topology) addHoles(d Data, origins []int) error {
	for i, given := range d.Holes {
		if given < 0 || given >= len(d.Faces) {
			return fmt.Errorf("hole %d is %d: it needs one of the %d faces", i, given, len(d.Faces))
		}
		if f, kept := slices.BinarySearch(origins, given); kept {
			t.holes, t.hole[f] = append(t.holes, f), true
		}
	}
	slices.Sort(t.holes)
	t.holes = slices.Compact(t.holes)
	if t.rules.Boundary != NoBoundary || t.scheme == Bilinear {
		return nil
	}
	loose := make([]bool, len(d.Points))
	for i, e := range t.edges {
		if e.uses == 1 && t.sharpness.edges[i] < Infinite {
			ends := t.ends(e.first)
			loose[ends[0]], loose[ends[1]] = true, true
		}
	}
	for h, p := range t.point {
		if loose[p] {
			t.hole[t.face[h]] = true
		}
	}
	return nil
}
