//go:build cgo

package gpu_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tessview/camera"
	"tessview/gpu"
	"tessview/vec"
)

// leanOtherWay turns the diagonal of every cell along a side of a tile, which gives the triangles
// of a tessellator that leans them the other way. at gives a vertex's place before it was snapped.
func leanOtherWay(vertices []gpu.Vertex, at func(gpu.Vertex) vec.Vec2) {
	onSide := func(p vec.Vec2) bool { return min(p[0], p[1]) == 0 || max(p[0], p[1]) == 1 }
	// opposite holds, for each directed diagonal, the third corner of its triangle.
	opposite := map[[2]vec.Vec2]int{}
	corner := func(i, step int) int { return i - i%3 + (i+step)%3 }
	for i := range vertices {
		from, to := at(vertices[corner(i, 1)]), at(vertices[corner(i, 2)])
		if onSide(from) != onSide(to) && math.Abs(from[0]-to[0]) > 1e-3 && math.Abs(from[1]-to[1]) > 1e-3 {
			opposite[[2]vec.Vec2{from, to}] = i
		}
	}
	before := slices.Clone(vertices)
	for edge, i := range opposite {
		j := opposite[[2]vec.Vec2{edge[1], edge[0]}]
		// A cell is a rectangle, whose diagonals have the same middle.
		if at(before[i]).Add(at(before[j])).Sub(edge[0].Add(edge[1])).Len() < 1e-3 {
			vertices[corner(i, 2)] = before[j]
		}
	}
}

func ownParameters(v gpu.Vertex) vec.Vec2 { return v.UV }

func TestPatternsAreToldApart(t *testing.T) {
	each := func(move func(u, v float64) vec.Vec2) func([]gpu.Vertex) {
		return func(vertices []gpu.Vertex) {
			for i, v := range vertices {
				vertices[i].UV = move(v.UV[0], v.UV[1])
			}
		}
	}
	r := newRenderer(t)
	// What the few trial squares say must hold at every level.
	for _, everyLevel := range []bool{false, true} {
		for _, c := range []struct {
			name        string
			change      func([]gpu.Vertex)
			least, most int
		}{
			{"Mesa's", func([]gpu.Vertex) {}, 1, 1},
			{"mirrored, which leans the same way", each(func(u, v float64) vec.Vec2 { return vec.Vec2{1 - u, v} }), 1, 1},
			{"leaning the other way", func(v []gpu.Vertex) { leanOtherWay(v, ownParameters) }, 2, 2},
			{"fanned from a corner", each(func(u, v float64) vec.Vec2 {
				if v == 0 && u < 0.5 {
					u = 0
				}
				return vec.Vec2{u, v}
			}), 32, 34},
		} {
			if got := must(r.TessellatorStretch(everyLevel, c.change)); got < c.least || got > c.most {
				t.Errorf("%s, every level %v: stretch %d, want %d to %d", c.name, everyLevel, got, c.least, c.most)
			}
		}
	}
}

// errorLeaningOtherWay returns the greatest distance in pixels between the middle of a triangle's
// edge and the surface, with the diagonals turned. The normals must hold the tessellator's points.
func errorLeaningOtherWay(r *gpu.Renderer, m *gpu.Model, cam camera.Camera) (worst float64) {
	toClip := cam.Projection(float64(screen.X)/float64(screen.Y), cam.Distance/2, 2*cam.Distance).Mul4(cam.View())
	pixel := func(p vec.Vec3) (at vec.Vec2, seen bool) {
		c := toClip.Mul4x1(vec.Vec4{p[0], p[1], p[2], 1})
		return vec.Vec2{c[0] * float64(screen.X), c[1] * float64(screen.Y)}.Mul(0.5 / c[3]), max(math.Abs(c[0]), math.Abs(c[1])) < c[3]
	}
	must(r.Capture(m, cam, screen, gpu.Options{}, func(pieces []gpu.Piece) error {
		for _, p := range pieces {
			leanOtherWay(p.Vertices, func(v gpu.Vertex) vec.Vec2 { return vec.Vec2{v.Normal[0], v.Normal[1]} })
			for i, a := range p.Vertices {
				b := p.Vertices[i-i%3+(i+1)%3]
				uv := a.UV.Add(b.UV).Mul(0.5)
				drawn, _ := pixel(a.Position.Add(b.Position).Mul(0.5))
				if exact, seen := pixel(m.Source().Point(p.Index, uv[0], uv[1])); seen {
					worst = max(worst, drawn.Sub(exact).Len())
				}
			}
		}
		return nil
	}))
	return worst
}

func TestTightenedBoundHoldsWhenDiagonalsLeanTheOtherWay(t *testing.T) {
	r := newRenderer(t)
	r.Tamper("modelNormal = normal", "modelNormal = vec3(gl_TessCoord.xy, 0.0)")
	found := must(r.TessellatorStretch(false, func(v []gpu.Vertex) { leanOtherWay(v, ownParameters) }))
	var plain, tightened float64
	for _, name := range []string{"teapot", "vase"} {
		m, rng := must(r.Upload(builtin(name))), rand.New(rand.NewPCG(4, 5))
		for range 6 {
			cam := randomView(rng, m.Source(), 100)
			r.AssumeStretch(1)
			plain = max(plain, errorLeaningOtherWay(r, m, cam))
			r.AssumeStretch(found)
			tightened = max(tightened, errorLeaningOtherWay(r, m, cam))
		}
	}
	t.Logf("%.3f pixels with the plain bound, and %.3f with the tightened one", plain, tightened)
	if plain <= gpu.DefaultPixelError || tightened > gpu.DefaultPixelError {
		t.Error("only the tightened bound should keep half a pixel")
	}
}

func TestFramesFollowThePatternFound(t *testing.T) {
	for _, c := range []struct {
		name, replacement string
		stretch           int
	}{
		{"expected", "parameters = gl_TessCoord.xy;", 1},
		// Some points of the first square move, so that its triangles span more than a cell.
		{"unexpected", "parameters = gl_TessCoord.xy; if (place == 0 && parameters.x == 0.25) parameters.x = 0.2;", 3},
		{"unknown", "nonsense", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRenderer(t)
			r.Tamper("parameters = gl_TessCoord.xy;", c.replacement)
			m := must(r.Upload(builtin("teapot")))
			if check(r, m, home(m), gpu.Options{Level: 2}); r.Stretch() != 0 {
				t.Error("a uniform frame examined the tessellator")
			}
			report := check(r, m, home(m), gpu.Options{})
			if r.Stretch() != c.stretch || !report.OK || (report.PixelError < gpu.DefaultPixelError/4) != (c.stretch > 1) {
				t.Errorf("stretch %d, want %d: %+v", r.Stretch(), c.stretch, report)
			}
		})
	}
}

func TestTighteningSparesCurvesAndFlatPatches(t *testing.T) {
	r := newRenderer(t)
	for _, m := range []*gpu.Model{must(r.Upload(builtin("kappa"))), must(r.Upload(square()))} {
		var triangles [2]int
		for i := range triangles {
			r.AssumeStretch(1 + i)
			triangles[i] = check(r, m, home(m), gpu.Options{}).Triangles
		}
		if triangles[0] != triangles[1] {
			t.Errorf("%d triangles became %d", triangles[0], triangles[1])
		}
	}
}
