package cdt

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// star appends a jagged loop round a centre, and returns twice its area.
func star(points []Point, r *rand.Rand, n int, x, least, most float64) ([]Point, int64) {
	first := len(points)
	for k := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(n))
		radius := least + r.Float64()*(most-least)
		points = append(points, Point{int32((x + radius*cos) * Extent), int32((0.5 + radius*sin) * Extent)})
	}
	var area int64
	for k := first + 2; k < len(points); k++ {
		area += Orient(points[first], points[k-1], points[k])
	}
	return points, area
}

// check tests the links and the Delaunay condition, and returns twice the area and the boundary's length.
func check(t *testing.T, net *Triangulation) (area int64, boundary int32) {
	t.Helper()
	for e := range int32(len(net.From)) {
		a, b, c := net.Corners(e)
		twice, twin := Orient(net.Points[a], net.Points[b], net.Points[c]), net.Twin[e]
		if twice <= 0 || net.From[net.Out[a]] != a || net.Illegal(e) || twin >= 0 && (net.Twin[twin] != e || net.From[twin] != b) {
			t.Fatalf("half-edge %d is wrong", e)
		}
		if e%3 == 0 {
			area += twice
		}
		if twin < 0 {
			boundary++
		}
	}
	return area, boundary
}

func TestPolygonsWithHolesAreCoveredExactly(t *testing.T) {
	var net Triangulation
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		points, want := star(nil, r, 12+r.IntN(80), 0.5, 0.3, 0.5)
		ends := []int32{int32(len(points))}
		for _, x := range []float64{0.37, 0.63} {
			var hole int64
			points, hole = star(points, r, 3+r.IntN(30), x, 0.01, 0.12)
			want, ends = want-hole, append(ends, int32(len(points)))
		}
		for range r.IntN(300) { // on a lattice, so that many are equal, in line or on one circle
			points = append(points, Point{(1 + 2*r.Int32N(16)) * (Extent / 32), (1 + 2*r.Int32N(16)) * (Extent / 32)})
		}
		net.Stretch = math.Pow(10, float64(seed%5)-2)
		if err := net.Build(points, ends); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if area, boundary := check(t, &net); area != want || boundary != ends[2] {
			t.Fatalf("seed %d: area %d and %d segments, want %d and %d", seed, area, boundary, want, ends[2])
		}
	}
}

func TestTangledLoopsAreRefused(t *testing.T) {
	for _, loop := range [][]Point{
		{{0, 0}, {90, 80}, {100, 0}, {0, 100}},
		{{0, 0}, {100, 0}, {100, 0}, {0, 100}},
		{{0, 0}, {100, 0}, {100, 100}, {50, 0}, {0, 100}},
	} {
		net := Triangulation{Stretch: 1}
		if err := net.Build(slices.Clone(loop), []int32{int32(len(loop))}); !errors.Is(err, ErrTangled) {
			t.Errorf("%v: %v", loop, err)
		}
	}
}
