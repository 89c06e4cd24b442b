// Package disjoint has Tarjan's union-find structure, in which each member also knows whether it is
// turned over against the one that stands for its set.
package disjoint

// Sets divides the numbers from 0 among sets. The least member of a set is its root.
type Sets struct {
	parent []int32
	turned []bool // against the parent
}

// New returns n sets of one member each.
func New(n int) *Sets {
	s := &Sets{make([]int32, n), make([]bool, n)}
	for i := range s.parent {
		s.parent[i] = int32(i)
	}
	return s
}

// Add makes a set of one new member, and returns that.
func (s *Sets) Add() int32 {
	i := int32(len(s.parent))
	s.parent, s.turned = append(s.parent, i), append(s.turned, false)
	return i
}

// Find returns the root of a member's set, and whether the member is turned against it. It shortens
// the path as it goes, so it is not safe for concurrent use.
func (s *Sets) Find(i int32) (root int32, turned bool) {
	for s.parent[i] != i {
		up := s.parent[i]
		s.parent[i], s.turned[i] = s.parent[up], s.turned[i] != s.turned[up]
		i, turned = s.parent[i], turned != s.turned[i]
	}
	return i, turned
}

// Root is [Sets.Find] for members that have no sides.
func (s *Sets) Root(i int32) int32 {
	root, _ := s.Find(i)
	return root
}

// Join puts two members in one set, turned against each other if opposed. If they are in one already
// nothing changes, and it reports whether they lie as asked: round a Möbius strip they do not.
func (s *Sets) Join(a, b int32, opposed bool) (agrees bool) {
	a, turnedA := s.Find(a)
	b, turnedB := s.Find(b)
	turned := opposed != (turnedA != turnedB)
	if a == b {
		return !turned
	}
	s.parent[max(a, b)], s.turned[max(a, b)] = min(a, b), turned
	return true
}
