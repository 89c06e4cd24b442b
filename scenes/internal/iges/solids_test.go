package iges_test

import (
	"math"
	"strings"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/scenes/internal/readtest/compacttest"
	"tessview/vec"
)

// block adds a closed shell round a box, facing outward. Each face stands off its edges by lift.
func (d *draft) block(lo, size vec.Vec3, lift float64) int {
	var corners [8]vec.Vec3
	var coordinates []float64
	for i := range corners {
		corners[i] = lo.Add(xyz(size[0]*float64(i&1), size[1]*float64(i>>1&1), size[2]*float64(i>>2)))
		coordinates = append(coordinates, corners[i][:]...)
	}
	vertices := d.add(502, 1, len(corners), coordinates)
	var listed []int
	numbers := map[[2]int]int{}
	for from := range corners {
		for axis := range 3 {
			if to := from | 1<<axis; to != from {
				listed = append(listed, d.line(corners[from], corners[to]), vertices, from+1, vertices, to+1)
				numbers[[2]int{from, to}] = len(numbers) + 1
			}
		}
	}
	edges := d.add(504, 1, len(numbers), listed)
	var faces []int
	for _, quad := range [...][4]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		var uses []int
		for i, from := range quad {
			to := quad[(i+1)%4]
			uses = append(uses, 0, edges, numbers[[2]int{min(from, to), max(from, to)}], min(max(to-from, 0), 1), 0)
		}
		a, b, c := corners[quad[0]], corners[quad[1]], corners[quad[2]]
		normal := b.Sub(a).Cross(c.Sub(b)).Normalize()
		plane := d.add(190, 0, d.add(116, 0, a.Add(normal.Mul(lift)), 0), d.add(123, 0, normal))
		faces = append(faces, d.add(510, 1, plane, 1, 1, d.add(508, 1, 4, uses)), 1)
	}
	return d.add(514, 1, 6, faces)
}

func (d *draft) cube(lo vec.Vec3, side float64) int { return d.block(lo, xyz(side, side, side), 0) }

func (d *draft) solid(shell int) int { return d.add(186, 0, shell, 1, 0) }

func TestSolids(t *testing.T) {
	for _, c := range []struct {
		name          string
		parts, solids int
		volume        float64
		build         func(d *draft)
	}{
		{"a can", 1, 1, 12 * pi, func(d *draft) { d.can(1) }},
		{"a void", 1, 1, 27 - 1, func(d *draft) { d.add(186, 0, d.cube(origin, 3), 1, 1, d.cube(xyz(1, 1, 1), 1), 0) }},
		{"two that touch", 2, 2, 2, func(d *draft) { d.solid(d.cube(origin, 1)); d.solid(d.cube(xAxis, 1)) }},
		{"one inside another", 2, 2, 27 + 1, func(d *draft) { d.solid(d.cube(origin, 3)); d.solid(d.cube(xyz(1, 1, 1), 1)) }},
		{"shells that touch, in no solid", 2, 2, 2, func(d *draft) { d.cube(origin, 1); d.cube(xAxis, 1) }},
		{"instances that touch", 1, 3, 3, func(d *draft) {
			part := d.subfigure("cube", d.solid(d.cube(origin, 1)))
			for x := range 3 {
				d.add(408, 0, part, xAxis.Mul(float64(x)), 1.0)
			}
		}},
		{"a mirrored instance", 2, 2, 12, func(d *draft) {
			part := d.subfigure("block", d.solid(d.block(origin, xyz(1, 2, 3), 0)))
			d.add(408, 0, part, origin, 1.0)
			mirror := d.matrix(xAxis.Mul(-1), yAxis, zAxis, origin)
			d.at(d.add(408, 0, part, origin, 1.0)).matrix = mirror
		}},
		{"an assembly", 1, 2, 24 * pi, func(d *draft) {
			can := d.can(1)
			d.add(184, 1, 2, can, d.add(430, 1, can), 0, d.matrix(yAxis, zAxis, xAxis, xyz(9, 0, 0)))
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var d draft
			c.build(&d)
			compacttest.CompareText(t, d.String())
			m := read(t, d.String()).Convert()
			if parts := len(brep.Of(m).Parts); parts != c.parts || m.Solids() != c.solids || !(math.Abs(m.Volume()/c.volume-1) < 1e-4) {
				t.Errorf("got %d parts, %d solids and the volume %g; want %d, %d and %g", parts, m.Solids(), m.Volume(), c.parts, c.solids, c.volume)
			}
		})
	}
}

func TestSubfiguresAreATreeOfInstances(t *testing.T) {
	var d draft
	cube := d.subfigure("cube", d.solid(d.cube(origin, 1)))
	pair := d.subfigure("pair", d.add(408, 0, cube, origin, 1.0), d.add(408, 0, cube, xAxis.Mul(2), 1.0))
	d.add(408, 0, pair, zAxis.Mul(5), 1.0)
	roots := read(t, d.String()).Instances()
	if len(roots) != 1 || roots[0].Name != "pair" || len(roots[0].Children) != 2 {
		t.Fatalf("got the roots %+v", roots)
	}
	for i, c := range roots[0].Children {
		at := affine.Of(c.Place).Origin
		if c.Name != "cube" || c.Part != roots[0].Children[0].Part || len(c.Surfaces) != 6 || c.Children != nil || at != xyz(2*float64(i), 0, 5) {
			t.Errorf("instance %d is %+v", i, c)
		}
	}
}

// The gaps are 8e-3 of the diagonal, across which loose faces are not sewn.
func TestStatedEdgesCloseWideGaps(t *testing.T) {
	for _, unit := range []string{"1.,2,2HMM", "1.,1,4HINCH"} {
		d := draft{global: global(unit)}
		shell := d.move(d.block(origin, xyz(1, 1, 1), 0.01), yAxis, zAxis, xyz(5, 0, 0))
		d.move(d.solid(shell), zAxis, xAxis, xyz(0, 7, 0))
		result := read(t, d.String())
		if want := map[bool]string{true: "inch", false: "millimetre"}[strings.HasSuffix(unit, "INCH")]; result.Unit != want || result.System != "test" {
			t.Errorf("%s: got the unit %q and the system %q", unit, result.Unit, result.System)
		}
		if got := result.Convert().Solids(); got != 1 {
			t.Errorf("%s: got %d solids, want 1", unit, got)
		}
		brep.State(result, nil)
		if got := result.Convert().Solids(); got != 0 {
			t.Errorf("%s: the faces close without their edges", unit)
		}
	}
}

func TestAnEdgeIsStatedOnceForBothItsFaces(t *testing.T) {
	var d draft
	d.add(186, 0, d.move(d.cube(origin, 3), xAxis, yAxis, xAxis), 1, 1, d.cube(xyz(2, 1, 1), 1), 0)
	d.square()
	origins := brep.Stated(read(t, d.String())).Origins
	uses := map[*brep.StatedEdge]int{}
	for _, o := range origins[:12] {
		for _, e := range o.Face.Edges {
			uses[e]++
		}
	}
	for e, n := range uses {
		if x := e.Curve.Eval(0).Point[0]; n != 2 || x < 1 {
			t.Errorf("an edge at x = %g has %d faces", x, n)
		}
	}
	outer, void := origins[0].Face.Shell, origins[6].Face.Shell
	if len(uses) != 24 || !outer.Closed || !void.Closed || void.Outer != outer || origins[12] != (brep.Origin{}) {
		t.Errorf("got %d edges, the shells %v and %v, and for the loose face %v", len(uses), outer, void, origins[12])
	}
}

// On a sphere only its direction says which side of a loop is the face.
func TestAnEdgesDirectionPicksTheFace(t *testing.T) {
	for forward, want := range []float64{12 * pi, 4 * pi} {
		var d draft
		vertices := d.add(502, 1, 1, xyz(root3, 0, 1))
		edges := d.add(504, 1, 1, d.circle(root3, 1), vertices, 1, vertices, 1)
		d.add(514, 2, 1, d.add(510, 1, d.analytic(196, 2), 1, 1, d.add(508, 1, 1, 0, edges, 1, forward, 0)), 1)
		checkArea(t, &d, want)
	}
}

func TestOnlyThePartsThatAreSewnTogetherAreExpanded(t *testing.T) {
	var d draft
	can, tile := d.subfigure("can", d.can(1)), d.subfigure("tile", d.square())
	for x := range 3 {
		d.add(408, 0, can, xyz(10*float64(x), 0, 1), 1.0)
		d.add(408, 0, tile, xyz(10*float64(x), 0, 0), 1.0)
	}
	s := compacttest.CompareText(t, d.String())
	if shells := len(brep.Of(s.Model()).Shells); len(s.Surfaces) != 3+3 || shells != 2 {
		t.Errorf("got %d surfaces in %d shells, want one can and a floor of three tiles", len(s.Surfaces), shells)
	}
}
