package face

import (
	"math"
	"math/rand/v2"
	"testing"

	"tessview/patch"
	"tessview/patch/curve"
	"tessview/patch/mesh/internal/shape"
	"tessview/vec"
)

// The surface is z = u² + v², where a triangle's height over its centroid has a closed form.
func TestFaceWithAHole(t *testing.T) {
	p := patch.Patch{DegreeU: 2, DegreeV: 2}
	for k := range 9 {
		p.Points = append(p.Points, patch.Weighted{Point: vec.Vec3{float64(k%3) / 2, float64(k/3) / 2, float64(k%3/2 + k/6)}, Weight: 1})
	}
	var s shape.Surface
	s.Set(&p, 1)
	task := Task{Surface: &s, Goal: Goal{Tolerance: 5e-4}, Estimate: 500, Limit: 1e6}
	const n = 40
	for _, loop := range []struct{ radius, way float64 }{{0.48, 1}, {0.2, -1}} {
		for k := range n {
			sin, cos := math.Sincos(loop.way * 2 * math.Pi * float64(k) / n)
			task.Outline = append(task.Outline, shape.UV{U: 0.5 + loop.radius*cos, V: 0.5 + loop.radius*sin})
		}
		task.Ends = append(task.Ends, int32(len(task.Outline)))
	}
	var m Mesher
	if err := m.Mesh(t.Context(), task); err != nil {
		t.Fatal(err)
	}
	var area float64
	for e := range m.net.Len() {
		a, b, c := m.corners(3 * e)
		area += b.P.Sub(a.P).Cross(c.P.Sub(a.P)).Z / 2
		x := a.P.Add(b.P).Add(c.P).Mul(1.0 / 3)
		if squared := x.X*x.X + x.Y*x.Y; (x.Z-squared)/math.Sqrt(1+4*squared) > task.Goal.Tolerance {
			t.Fatalf("triangle %d is too far off", e)
		}
	}
	if want := n / 2 * math.Sin(2*math.Pi/n) * (0.48*0.48 - 0.2*0.2); math.Abs(area-want) > 1e-9 || m.Deviation > task.Goal.Tolerance {
		t.Errorf("area %g, want %g; deviation %g", area, want, m.Deviation)
	}
}

// Whatever an outline does, the rim of a forced face is that outline, and no edge is there twice.
func TestAForcedFaceKeepsItsRim(t *testing.T) {
	p := patch.Patch{DegreeU: 1, DegreeV: 1, Points: curve.Unweighted([]vec.Vec3{{}, {1}, {0, 1}, {1, 1}})}
	var s shape.Surface
	s.Set(&p, 1)
	var m Mesher
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		task := Task{Surface: &s, Goal: Goal{Tolerance: 1}, Limit: 1e6, Trimmed: true, Forced: true, Frozen: true, NoChords: seed%2 == 0}
		sides := map[[2]int32]int{}
		for range 1 + rng.IntN(3) {
			first, n := int32(len(task.Outline)), 3+rng.Int32N(9)
			for k := range n {
				task.Outline, task.Points = append(task.Outline, shape.UV{U: float64(rng.IntN(9)) / 8, V: float64(rng.IntN(9)) / 8}), append(task.Points, first+k)
				sides[[2]int32{first + (k+1)%n, first + k}]++ // as the neighbour has it
			}
			task.Ends = append(task.Ends, first+n)
		}
		if err := m.Mesh(t.Context(), task); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for e := range int32(len(m.Corners())) {
			a, b, _ := m.net.Corners(e)
			sides[[2]int32{m.pointOf(a), m.pointOf(b)}]++
			if task.NoChords && m.Inner(int(e)) && m.pointOf(a) >= 0 && m.pointOf(b) >= 0 {
				t.Fatalf("seed %d: a chord is left", seed)
			}
		}
		for ends, uses := range sides {
			if uses != 1 || sides[[2]int32{ends[1], ends[0]}] != 1 {
				t.Fatalf("seed %d: the side %v is there %d times, and %d the other way", seed, ends, uses, sides[[2]int32{ends[1], ends[0]}])
			}
		}
	}
}
