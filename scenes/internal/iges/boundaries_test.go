package iges_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tessview/vec"
)

// side is a member of a polygon on draft.square, in space.
type side struct{ from, to vec.Vec3 }

func inSquare(p vec.Vec3) vec.Vec3 { return xyz(p[0]/10+0.5, p[1]/10+0.5, 0) }

// members returns the lines in space and in (u, v).
func (d *draft) members(sides []side) (space, pcurves []int) {
	for _, s := range sides {
		space, pcurves = append(space, d.line(s.from, s.to)), append(pcurves, d.line(inSquare(s.from), inSquare(s.to)))
		d.at(space[len(space)-1]).dependent, d.at(pcurves[len(pcurves)-1]).dependent = true, true // so no wires
	}
	return space, pcurves
}

// boundedBy holds the ways to put a polygon on the square.
var boundedBy = map[string]func(d *draft, space, pcurves []int){
	"142 in space":  func(d *draft, space, _ []int) { d.trimmed(d.square(), 0, d.composite(space...)) },
	"142 in (u, v)": func(d *draft, _, pcurves []int) { d.trimmed(d.square(), d.composite(pcurves...), 0) },
	"142 in both": func(d *draft, space, pcurves []int) {
		d.trimmed(d.square(), d.composite(pcurves...), d.composite(space...))
	},
	"nested 102": func(d *draft, _, pcurves []int) {
		d.trimmed(d.square(), d.composite(d.composite(pcurves[:2]...), d.composite(pcurves[2:]...)), 0)
	},
	"108": func(d *draft, space, _ []int) { onPlane(d, d.composite(space...)) },
	"141": func(d *draft, space, pcurves []int) {
		var uses []int
		for i := range space {
			uses = append(uses, space[i], 1, 1, pcurves[i])
		}
		square := d.square()
		d.add(143, 0, 1, square, 1, d.add(141, 0, 1, 2, square, len(space), uses))
	},
	"508": func(d *draft, space, _ []int) {
		var listed, uses []int
		for _, line := range space {
			listed = append(listed, line, 0, 0, 0, 0)
		}
		edges := d.add(504, 1, len(space), listed)
		for i := range space {
			uses = append(uses, 0, edges, i+1, 1, 0)
		}
		d.add(510, 1, d.square(), 1, 1, d.add(508, 1, len(space), uses))
	},
}

// star returns a polygon whose sides differ in length a thousandfold, and its area.
func star(rng *rand.Rand) (sides []side, area float64) {
	var corners []vec.Vec3
	n := 3 + rng.IntN(6)
	for i := range n {
		sin, cos := math.Sincos(2 * pi * (float64(i) + 0.3*rng.Float64()) / float64(n))
		corners = append(corners, xyz(cos, sin, 0).Mul(2+2*rng.Float64()))
		if rng.IntN(3) == 0 {
			corners = append(corners, corners[len(corners)-1].Add(xyz(-sin, cos, 0).Mul(0.004)))
		}
	}
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		sides, area = append(sides, side{from, to}), area+from.Cross(to)[2]/2
	}
	return sides, area
}

func TestMembersInAnyDirectionAndOrder(t *testing.T) {
	for name, bound := range boundedBy {
		rng := rand.New(rand.NewPCG(3, 3))
		for round := range 40 {
			sides, area := star(rng)
			for i, s := range sides {
				if rng.IntN(3) == 0 {
					sides[i] = side{s.to, s.from}
				}
			}
			if round%2 == 1 {
				rng.Shuffle(len(sides), func(i, k int) { sides[i], sides[k] = sides[k], sides[i] })
			}
			t.Run(fmt.Sprint(name, "/", round), func(t *testing.T) {
				var d draft
				space, pcurves := d.members(sides)
				bound(&d, space, pcurves)
				checkArea(t, &d, area)
			})
		}
	}
}

// Exporters leave out the pole, so that gap must not count against the right direction.
func TestMembersBackwardsBesideAPole(t *testing.T) {
	corners := []vec.Vec3{xyz(0, 90, 0), origin, xyz(90, 0, 0), xyz(90, 90, 0)}
	for backwards := range 8 {
		for first := range 3 {
			var d draft
			var members []int
			for k := range 3 {
				i := (first + k) % 3
				members = append(members, d.line(corners[i+backwards>>i&1], corners[i+1-backwards>>i&1]))
			}
			d.trimmed(d.analytic(196, 2), d.composite(members...), 0)
			checkArea(t, &d, 2*pi)
		}
	}
}

func TestACircleBackwardsBesideASeam(t *testing.T) {
	var inSpace, inParameters draft
	d, up := &inSpace, xyz(0, 2, 3)
	d.trimmed(d.analytic(192, 2), 0, d.composite(d.arc(2, 0, 90, 450), d.line(yAxis.Mul(2), up), d.arc(2, 3, 90, 450), d.line(up, yAxis.Mul(2))))
	checkArea(t, d, 12*pi)
	d, up = &inParameters, xyz(0, 3, 0)
	round := xyz(360, 0, 0)
	d.trimmed(d.analytic(192, 2), d.composite(d.line(origin, round), d.line(round, round.Add(up)), d.line(up, round.Add(up)), d.line(up, origin)), 0)
	checkArea(t, d, 12*pi)
}

func TestAProfileWithAMemberBackwards(t *testing.T) {
	var d draft
	d.add(122, 0, d.composite(d.line(origin, xAxis), d.line(xyz(1, 2, 0), xAxis)), zAxis)
	checkArea(t, &d, 3)
	if m := read(t, d.String()).Convert(); len(m.Vertices) != 6 || m.Patches[1].Points[0].Point != xAxis {
		t.Errorf("the second wall starts at %v", m.Patches[1].Points[0].Point)
	}
}

// preferring trims the square by a 142 with a preference.
func (d *draft) preferring(preference, pcurve, space int) {
	square := d.square()
	d.add(144, 0, square, 1, 0, d.add(142, 0, 0, square, pcurve, space, preference))
}

func TestPreferences(t *testing.T) {
	for preference, want := range []float64{4, 25, 4, 4} {
		var d draft
		d.preferring(preference, d.box(0, 0.5, 0, 0.5), d.box(1, 3, 1, 3))
		checkArea(t, &d, want)
	}
	for preference, want := range []float64{4, 4, 25, 4} {
		var d draft
		square := d.square()
		d.add(143, 0, 1, square, 1, d.add(141, 0, 1, preference, square, 1, d.box(1, 3, 1, 3), 1, 1, d.box(0, 0.5, 0, 0.5)))
		checkArea(t, &d, want)
	}
	var outside, slight draft
	outside.preferring(1, outside.box(1, 3, 1, 3), outside.box(1, 3, 1, 3))
	checkArea(t, &outside, 4)
	slight.preferring(0, slight.box(0.1, 0.9005, 0.1, 0.9), slight.box(-4, 4, -4, 4))
	checkArea(t, &slight, 64)
}

func TestAGapIsMendedOrWarnedOf(t *testing.T) {
	// Half a disc has the area 2π, and its arc is missing from the open form.
	halfDisc := func(d *draft, radius float64, centre vec.Vec3, open bool) int {
		members := []int{d.line(xyz(-radius, 0, 0), origin), d.line(origin, xyz(radius, 0, 0)), d.arc(radius, 0, 0, 90)}
		if !open {
			members = append(members, d.arc(radius, 0, 90, 180))
		}
		return d.move(d.composite(members...), xAxis, yAxis, centre)
	}
	middle := inSquare(origin)
	for preference := range 4 {
		for _, openInSpace := range []bool{false, true} {
			var d draft
			d.preferring(preference, halfDisc(&d, 0.2, middle, !openInSpace), halfDisc(&d, 2, origin, openInSpace))
			checkArea(t, &d, 2*pi)
		}
	}
	var inSpace, inParameters draft
	inSpace.preferring(0, 0, halfDisc(&inSpace, 2, origin, true))
	inParameters.preferring(0, halfDisc(&inParameters, 0.2, middle, true), 0)
	for _, d := range []draft{inSpace, inParameters} {
		checkWarning(t, d.String(), 1, "(type 144): closed a gap of 2.83 in its boundary with a straight line")
	}
}

// Parameters of 0 at an entity's end may be left out.
func TestDefaultsAfterAnEarlyEnd(t *testing.T) {
	for _, s := range slices.Concat(curveShapes, surfaceShapes, faceShapes, offsetShapes) {
		var d draft
		s.build(&d)
		for _, e := range d.entries {
			words := strings.Split(strings.TrimSuffix(e.params, ";"), ",")
			for len(words) > 1 && strings.Trim(words[len(words)-1], "0.E+-") == "" && e.kind != 114 {
				words = words[:len(words)-1]
			}
			e.params = strings.Join(words, ",") + ";"
		}
		t.Run(s.name, func(t *testing.T) { checkArea(t, &d, s.area) })
	}
}

func TestCoresChangeNothing(t *testing.T) {
	var d draft
	for i := range 60 {
		d.solid(d.cube(xAxis.Mul(float64(2*i)), 1))
		d.trimmed(d.square(), d.add(110, 0, i, "x"), d.circle(1, float64(i%2*i)))
	}
	describe := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		result := read(t, d.String())
		text := fmt.Sprint(result.Warnings)
		for _, s := range result.Surfaces {
			text += fmt.Sprint(s.Patches()[0].Points)
		}
		return text
	}
	if one := describe(1); describe(8) != one || !strings.Contains(one, "more faults") {
		t.Errorf("one core gives %.500s, and eight %.500s", one, describe(8))
	}
}
