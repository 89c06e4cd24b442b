package mesh_test

import (
	"math"
	"slices"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/mesh"
	"tessview/patch/trim"
	"tessview/vec"
)

func quad(origin, a, b vec.Vec3) patch.Surface {
	return sure(patch.NewBilinear(origin, origin.Add(a), origin.Add(b), origin.Add(a).Add(b)))
}

// block returns the faces of a cube, half of them facing in, each cut from a larger plane and lifted by gap.
func block(origin vec.Vec3, size, gap float64) (faces []patch.Surface) {
	for k := range 6 {
		var a, b, lift vec.Vec3
		a[(k+1)%3], b[(k+2)%3], lift[k%3] = 2*size, 2*size, float64(k/3)*size+gap
		plane := quad(origin.Add(lift).Sub(a.Add(b).Mul(0.25)), a, b)
		faces = append(faces, sure(patch.NewTrimmed(plane, sure(trim.Rectangle(0.25, 0.75, 0.25, 0.75)))))
	}
	return faces
}

// lid returns what some loops keep of the square [-2, 2]² at a height.
func lid(z float64, loops ...trim.Loop) patch.Surface {
	return sure(patch.NewTrimmed(quad(vec.Vec3{-2, -2, z}, vec.Vec3{4}, vec.Vec3{0, 4}), loops...))
}

// tube returns a cylinder from z = 0 to 1 whose seam is at an angle.
func tube(radius, seam float64) patch.Surface {
	circle := sure(curve.NewArc(vec.Vec3{}, vec.Vec3{radius}, vec.Vec3{0, radius}, seam, seam+2*math.Pi))
	return sure(patch.NewExtrusion(circle, vec.Vec3{0, 0, 1}))
}

func ball(radius float64) patch.Surface {
	profile := sure(curve.NewArc(vec.Vec3{}, vec.Vec3{radius}, vec.Vec3{0, 0, radius}, -math.Pi/2, math.Pi/2))
	return sure(patch.NewRevolution(profile, vec.Vec3{}, vec.Vec3{0, 0, 1}, 0, 2*math.Pi))
}

// checkSolid checks that a mesh is closed and faces outward, as its normals do.
func checkSolid(t *testing.T, m *mesh.Mesh, euler int) (volume float64) {
	t.Helper()
	top := topologyOf(m)
	if top != (topology{euler: euler, volume: top.volume}) || top.volume <= 0 || m.OpenEdges > 0 {
		t.Errorf("%+v with %d open edges reported, want a solid of Euler number %d", top, m.OpenEdges, euler)
	}
	for _, triangle := range m.Triangles {
		p := cornersOf(m, triangle)
		if p[1].Sub(p[0]).Cross(p[2].Sub(p[0])).Dot(widen(m.Vertices[triangle[0]].Normal)) <= 0 {
			t.Errorf("a normal points against its triangle %v", p)
			break
		}
	}
	return top.volume
}

func TestSewnSolidsAreWatertight(t *testing.T) {
	ring := []trim.Loop{disc(0.5, 0.5, 0.25, false), disc(0.5, 0.5, 0.125, true)}
	d := ball(1).Domain()
	// Two caps with a slanting border, which passes through both poles.
	slant := []vec.Vec3{{1, d.V0}, {2.5, d.V1}}
	halves := []patch.Surface{
		sure(patch.NewTrimmed(ball(1), polygon(false, vec.Vec3{d.U0, d.V0}, slant[0], slant[1], vec.Vec3{d.U0, d.V1}))),
		sure(patch.NewTrimmed(ball(1), polygon(false, vec.Vec3{d.U1, d.V0}, slant[0], slant[1], vec.Vec3{d.U1, d.V1}))),
	}
	window := disc(2, (d.V0+d.V1)/2, (d.V1-d.V0)/4, false)
	plug := []patch.Surface{sure(patch.NewTrimmed(ball(1), window)), sure(patch.NewTrimmed(ball(1), trim.Loop{Curves: window.Curves, Hole: true}))}
	// An untrimmed cube, whose top runs at another speed and whose bottom is in two unequal parts.
	x, y, z := vec.Vec3{1}, vec.Vec3{0, 1}, vec.Vec3{0, 0, 1}
	uneven := []patch.Surface{
		quad(vec.Vec3{}, x, z), quad(y, x, z), quad(vec.Vec3{}, y, z), quad(x, y, z), quad(vec.Vec3{}, x.Mul(0.3), y), quad(x.Mul(0.3), y, x.Mul(0.7)),
		sure(patch.NewBezier(2, 1, []vec.Vec3{z, {0.2, 0, 1}, {1, 0, 1}, {0, 1, 1}, {0.9, 1, 1}, {1, 1, 1}})),
	}
	for _, c := range []struct {
		name   string
		faces  []patch.Surface
		volume float64
		euler  int
	}{
		{"cube", block(vec.Vec3{}, 1, 0), 1, 2},
		{"cube with gaps", block(vec.Vec3{}, 1, 4e-5), 1, 2},
		{"hollow cube", slices.Concat(block(vec.Vec3{1, 1, 1}, 1, 0), block(vec.Vec3{}, 3, 0)), 26, 4},
		{"pipe", []patch.Surface{tube(1, 0.4), lid(0, ring...), tube(0.5, 2), lid(1, ring...)}, 0.75 * math.Pi, 0},
		{"ball of halves", halves, 4 * math.Pi / 3, 2},
		{"ball with a plug", plug, 4 * math.Pi / 3, 2},
		{"uneven cube", uneven, 1, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			model := patch.NewModel(c.faces...)
			for _, share := range append(shares(), 3e-4) {
				m, _ := judge(t, model, share)
				if volume := checkSolid(t, m, c.euler); share < 1e-3 && math.Abs(volume/c.volume-1) > 5e-3 {
					t.Errorf("at %g the volume is %g, want %g", share, volume, c.volume)
				}
			}
			for _, o := range []mesh.Options{{Level: 3}, {Level: 8}, {MaxTriangles: 900}, {AngleDeg: 10}} {
				checkSolid(t, meshOf(t, model, o), c.euler)
			}
		})
	}
}

func TestResolutionSewsWhatTheToleranceWouldNot(t *testing.T) {
	contents, o := patch.Contents{Surfaces: block(vec.Vec3{}, 1, 1e-3)}, mesh.Options{Tolerance: 1e-4}
	if m := meshOf(t, contents.Convert(), o); m.OpenEdges != 24 || m.Deviation > o.Tolerance {
		t.Errorf("without a resolution there are %d open edges, and the deviation is %g", m.OpenEdges, m.Deviation)
	}
	contents.Resolution = 2e-3
	model := contents.Convert()
	m := meshOf(t, model, o)
	checkSolid(t, m, 2)
	if found := max(meshToSurface(model, m, 100), surfaceToMesh(model, m, 100, 1)); found < 5e-4 || m.Deviation < found {
		t.Errorf("the deviation of %g leaves out the gap: the mesh is %g off", m.Deviation, found)
	}
}

func TestSolidsThatTouchStayManifold(t *testing.T) {
	for _, origin := range []vec.Vec3{{1}, {1, 1}, {1, 0.5}} {
		m := meshOf(t, patch.NewModel(slices.Concat(block(vec.Vec3{}, 1, 0), block(origin, 1, 0))...), mesh.Options{})
		if top := topologyOf(m); top.open+top.crowded+top.flipped+top.zeroArea > 0 || math.Abs(top.volume-2) > 1e-4 {
			t.Errorf("with the second cube at %v: %+v", origin, top)
		}
	}
}

func TestCorpusOfTrimmedModels(t *testing.T) {
	solids := map[string]int{
		"iges/inventor2019_cube.igs": 2, "iges/ideas9_cube1000.igs": 2, "iges/igesio_rounded_cube.igs": 2,
		"iges/rhino_sphere.igs": 2, "iges/occt73_pipe_hollow.iges": 0,
	}
	watertight := map[string]bool{
		"iges/solidworks2018_hollowvase.igs": true, "iges/solidworks2016_assembly.igs": true, "iges/euclid_hammer.iges": true,
	}
	for _, s := range testenv.Samples(t, "trimmed", "iges") {
		t.Run(s.Name, func(t *testing.T) {
			model := modelOf(t, s.Path)
			m := meshOf(t, model, mesh.Options{})
			top := topologyOf(m)
			t.Logf("%d triangles, area %+.2f%%, %+v", len(m.Triangles), 100*(areaOf(m)/s.Area-1), top)
			if math.Abs(areaOf(m)/s.Area-1) > 0.005 || top.zeroArea > 0 || watertight[s.Name] && top.open+top.crowded+top.flipped > 0 {
				t.Errorf("the area is %g, want %g; %+v", areaOf(m), s.Area, top)
			}
			euler, solid := solids[s.Name]
			for _, share := range shares() {
				if solid {
					m, _ := judge(t, model, share)
					checkSolid(t, m, euler)
				} else if *thorough {
					judge(t, model, share)
				}
			}
		})
	}
}
