package spatial

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tessview/vec"
)

func TestTreeFindsWhatAScanFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	box := func() Box {
		p := vec.Vec3{rng.Float64(), rng.Float64(), rng.Float64()}
		return Box{p, p}.Padded(0.2 * rng.Float64())
	}
	for _, n := range []int{0, 1, 2, 3, 64, 100} {
		boxes := make([]Box, n)
		for i := range boxes {
			boxes[i] = box()
		}
		tree := NewTree(boxes)
		for range 50 {
			query, want := box(), []int32(nil)
			for i := range boxes {
				if boxes[i].Overlaps(&query) {
					want = append(want, int32(i))
				}
			}
			got := tree.Overlapping(nil, query, math.MaxInt)
			slices.Sort(got)
			if !slices.Equal(got, want) || len(tree.Overlapping(nil, query, 2)) != min(len(want), 2) {
				t.Fatalf("among %d boxes: got %v, want %v", n, got, want)
			}
		}
	}
}

// circle has a radius, and the cube of its parameter as its angle.
type circle float64

func (r circle) Point(t float64) vec.Vec3 {
	sin, cos := math.Sincos(t * t * t)
	return vec.Vec3{cos, sin}.Mul(float64(r))
}

func TestNearestPointsOfAnUnevenCircle(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, radius := range []float64{1e-9, 1, 1e9} {
		c := NewCurve(circle(radius), []float64{0, 1, 1.8})
		for range 500 {
			t0, off := 0.3+1.4*rng.Float64(), math.Pow(10, -1-7*rng.Float64())
			x := circle(radius * (1 + off)).Point(t0)
			at, distance := c.Nearest(x, 0, 1.8, radius)
			if math.Abs(distance/(off*radius)-1) > 1e-3 || math.Abs(at*at*at-t0*t0*t0) > 0.05*off {
				t.Fatalf("radius %g, %g off at %g: found %g off at %g", radius, off, t0, distance/radius, at)
			}
			if box := c.Box(t0-0.01, t0+0.01); !box.Overlaps(&Box{circle(radius).Point(t0), circle(radius).Point(t0)}) {
				t.Fatalf("the box misses the point at %g", t0)
			}
		}
		if at, _ := c.Nearest(circle(radius).Point(1.2), 0.5, 1.1, radius); at != 1.1 {
			t.Errorf("a point beyond the range is nearest to %g", at)
		}
	}
}
