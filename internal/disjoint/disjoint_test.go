package disjoint

import (
	"math/rand/v2"
	"testing"
)

// Members get hidden classes and sides, and are joined only as those allow.
func TestSetsRecoverClassesAndSides(t *testing.T) {
	const n, classes = 300, 7
	rng, s := rand.New(rand.NewPCG(1, 1)), New(n-1)
	if s.Add() != n-1 {
		t.Fatal("the added member is not the last")
	}
	side := func(i int32) bool { return i*i%11 < 5 }
	for range 40 * n {
		if a, b := rng.Int32N(n), rng.Int32N(n); a%classes == b%classes && !s.Join(a, b, side(a) != side(b)) {
			t.Fatalf("%d and %d disagree", a, b)
		}
	}
	for i := range int32(n) {
		if root, turned := s.Find(i); root != i%classes || turned != (side(i) != side(root)) {
			t.Errorf("%d has the root %d, turned: %v", i, root, turned)
		}
	}
	if s.Join(0, classes, side(0) == side(classes)) {
		t.Error("a twist was taken to agree")
	}
}
