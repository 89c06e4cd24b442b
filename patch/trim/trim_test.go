package trim_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// circle winds clockwise if its radius is negative.
func circle(u, v, radius float64, hole bool) trim.Loop {
	c := must(curve.NewArc(vec.Vec3{u, v}, vec.Vec3{radius}, vec.Vec3{0, math.Abs(radius)}, 0.3, 0.3+2*math.Pi))
	return trim.Loop{Curves: []curve.Curve{c}, Hole: hole}
}

func lines(ends ...vec.Vec3) (loop trim.Loop) {
	for i := 0; i < len(ends); i += 2 {
		loop.Curves = append(loop.Curves, must(curve.NewBezier(ends[i:i+2])))
	}
	return loop
}

func TestNestedCirclesInEitherWinding(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for windings := range 8 {
		var loops []trim.Loop
		for k, radius := range []float64{2, 3, 1} {
			loops = append(loops, circle(100, -5, radius*float64(windings>>k&1*2-1), false))
		}
		trim.Nest(loops)
		r := must(trim.NewRegion(loops...))
		for range 2000 {
			angle, radius := 7*rng.Float64(), float64(1+rng.IntN(3))+6*trim.Tolerance*float64(rng.IntN(2)*2-1)
			if got, want := r.Contains(100+radius*math.Cos(angle), -5+radius*math.Sin(angle)), int(radius)%2 == 0; got != want {
				t.Fatalf("windings %03b, radius %v at %v: %t", windings, radius, angle, got)
			}
		}
	}
}

func TestHolesMayOverlapEachOtherAndTheRim(t *testing.T) {
	r := must(trim.NewRegion(must(trim.Rectangle(0, 10, 0, 4)), circle(3, 2, 1, true), circle(4, 2, -1, true), circle(10, 2, 1, true)))
	spans := r.Spans(2)
	if got := fmt.Sprintf("%.4f", spans); got != "[[0.0000 2.0000] [5.0000 9.0000]]" || r.Contains(3.5, 2) || r.Contains(10.5, 2) {
		t.Errorf("spans %s", got)
	}
	for want, box := range map[trim.Cover][2]vec.Vec2{trim.Inside: {{0, 0}, {1.9, 4}}, trim.Cut: {{1, 0}, {6, 4}}, trim.Outside: {{-3, 0}, {0, 4}}} {
		if got := r.Cover(box[0], box[1]); got != want {
			t.Errorf("%v: cover %d, want %d", box, got, want)
		}
	}
}

func TestGapsOvershootsAndReversedCurves(t *testing.T) {
	r := must(trim.NewRegion(lines(
		vec.Vec3{1.001, 0}, vec.Vec3{0, 0}, // reversed, and too long
		vec.Vec3{1, -0.001}, vec.Vec3{1, 0.999}, // too short
		vec.Vec3{0, 1}, vec.Vec3{1, 1}, // reversed; the fourth side is missing
	)))
	for k := range 144 {
		u, v := float64(k%12)/10-0.05, float64(k/12)/10-0.05
		if want := min(u, v) > 0 && max(u, v) < 1; r.Contains(u, v) != want {
			t.Errorf("(%g, %g): want %t", u, v, want)
		}
	}
}

func TestOutlinesFollowRandomCurves(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		points := make([]vec.Vec3, 12)
		for i := range points {
			angle, radius := float64(i)*math.Pi/6, 1+rng.Float64()
			points[i] = vec.Vec3{radius * math.Cos(angle), radius * math.Sin(angle)}
		}
		c := must(curve.NewBSpline(2+rng.IntN(8), points, true))
		r := must(trim.NewRegion(trim.Loop{Curves: []curve.Curve{c}}))
		t0, t1 := c.Domain()
		for range 300 {
			j := c.Eval(t0 + (t1-t0)*rng.Float64())
			left := vec.Vec3{-j.D1[1], j.D1[0]}.Normalize().Mul(4 * trim.Tolerance)
			if in, out := j.Point.Add(left), j.Point.Sub(left); !r.Contains(in[0], in[1]) || r.Contains(out[0], out[1]) {
				t.Fatalf("degree %d: the outline misses %v", c.Degree(), j.Point)
			}
		}
	}
}

func TestRegionsWithoutAreaAreErrors(t *testing.T) {
	for name, loops := range map[string][]trim.Loop{
		"none": nil, "empty": {{}}, "only a hole": {circle(0, 0, 1, true)}, "a line": {lines(vec.Vec3{}, vec.Vec3{1, 1})},
	} {
		if _, err := trim.NewRegion(loops...); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestNearAndBandsFindEveryPiece(t *testing.T) {
	r := must(trim.NewRegion(must(trim.Rectangle(0, 10, 0, 4)), circle(3, 2, 1, true), circle(7, 1, 0.5, true)))
	rng := rand.New(rand.NewPCG(3, 3))
	for range 100 {
		lo := vec.Vec2{10 * rng.Float64(), 5*rng.Float64() - 1}
		hi := lo.Add(vec.Vec2{5 * rng.Float64(), 2 * rng.Float64()})
		visits, banded := map[*trim.Piece]int{}, slices.Concat(r.BandsBetween(lo[1], hi[1])...)
		r.Near(lo, hi, func(p *trim.Piece) { visits[p]++ })
		for _, outline := range r.Outlines() {
			for i, p := range outline {
				want := 0
				if max(p[0][0], p[2][0]) >= lo[0] && min(p[0][0], p[2][0]) <= hi[0] && max(p[0][1], p[2][1]) >= lo[1] && min(p[0][1], p[2][1]) <= hi[1] {
					want = 1
				}
				if visits[&outline[i]] != want || want == 1 && !slices.Contains(banded, &outline[i]) {
					t.Fatalf("from %v to %v, %v has %d visits, or is in no band", lo, hi, p, visits[&outline[i]])
				}
			}
		}
	}
}

func ExampleNewRegion() {
	square, _ := trim.Rectangle(0, 1, 0, 1)
	circle, _ := curve.NewArc(vec.Vec3{0.5, 0.5}, vec.Vec3{0.25, 0}, vec.Vec3{0, 0.25}, 0, 2*math.Pi)
	region, _ := trim.NewRegion(square, trim.Loop{Curves: []curve.Curve{circle}, Hole: true})
	fmt.Println(region.Contains(0.1, 0.1), region.Contains(0.5, 0.5))
	// Output: true false
}
