// Package parts lists what a user may choose, hide or show in a model: the instances of an assembly, and groups.
package parts

import (
	"tessview/internal/brep"
	"tessview/patch"
)

// Root is the node of the whole model. It has what is in no instance and no group.
const Root int32 = 0

// Node is an instance or a group.
type Node struct {
	Name string
	// End is the first node after its descendants.
	Parent, End, Depth int32
	// Owns says that it has surfaces or curves itself.
	Owns bool
}

// Tree is the nodes of some contents. It never changes.
type Tree struct {
	// Nodes is in depth-first order.
	Nodes []Node

	ofPlacement, ofSurface, ofCurve []int32
}

// New returns the tree of some contents.
func New(c *patch.Contents) *Tree {
	t := &Tree{Nodes: []Node{{}}, ofSurface: make([]int32, len(c.Surfaces)), ofCurve: make([]int32, len(c.Curves))}
	a := brep.Fitting(c, len(c.Surfaces))
	if a != nil && len(a.Placements) > 0 {
		t.addPlacements(a)
	}
	named := map[string]int32{"": Root}
	group := func(name string) int32 {
		node, known := named[name]
		if !known {
			node = int32(len(t.Nodes))
			named[name], t.Nodes = node, append(t.Nodes, Node{Name: name, End: node + 1, Depth: 1})
		}
		return node
	}
	instances := t.Nodes[1:]
	for i := range t.ofSurface {
		if t.ofPlacement != nil && a.Origins[i].Placement != 0 {
			t.ofSurface[i] = t.ofPlacement[a.Origins[i].Placement]
		} else {
			t.ofSurface[i] = group(c.SurfaceLook(i).Group)
		}
		t.Nodes[t.ofSurface[i]].Owns = true
	}
	for i, node := range t.ofPlacement {
		t.Nodes[node].Owns = t.Nodes[t.ofPlacement[a.Original(int32(i))]].Owns
	}
	// A curve knows only the name of its part.
	for i := 0; i < len(instances) && len(c.Curves) > 0; i++ {
		if _, known := named[instances[i].Name]; !known {
			named[instances[i].Name] = int32(i + 1)
		}
	}
	for i := range t.ofCurve {
		t.ofCurve[i] = group(c.CurveLook(i).Group)
		t.Nodes[t.ofCurve[i]].Owns = true
	}
	t.Nodes[Root].End = int32(len(t.Nodes))
	return t
}

func (t *Tree) addPlacements(a *brep.Assembly) {
	sizes := make([]int32, len(a.Placements))
	for i := len(sizes) - 1; i > 0; i-- { // Children come after their parents.
		sizes[i]++
		sizes[a.Placements[i].Parent] += sizes[i]
	}
	t.Nodes, t.ofPlacement = make([]Node, len(sizes)), make([]int32, len(sizes))
	free := make([]int32, len(sizes)) // the next node within each placement
	free[0] = 1
	for i := 1; i < len(sizes); i++ {
		p := &a.Placements[i]
		node, parent := free[p.Parent], t.ofPlacement[p.Parent]
		t.Nodes[node] = Node{Name: p.Name, Parent: parent, End: node + sizes[i], Depth: t.Nodes[parent].Depth + 1}
		t.ofPlacement[i], free[i], free[p.Parent] = node, node+1, node+sizes[i]
	}
}

// OfPlacement returns the node of a stated placement.
func (t *Tree) OfPlacement(placement int32) int32 { return t.ofPlacement[placement] }

// OfSurface returns the node that has a surface. In a compact model that is the first of several.
func (t *Tree) OfSurface(surface int32) int32 { return t.ofSurface[surface] }

// OfInstance returns the node that has a surface of a model, in one of its part's instances.
func (t *Tree) OfInstance(m *patch.Model, surface, instance int32) int32 {
	if instance == 0 || !brep.Stated(m).Compact() {
		return t.ofSurface[surface]
	}
	return t.ofPlacement[brep.Of(m).Placement(surface, instance)]
}

// OfCurve returns the node that has a curve.
func (t *Tree) OfCurve(curve int) int32 { return t.ofCurve[curve] }

// Holds reports whether a node is another, or one of its ancestors.
func (t *Tree) Holds(node, other int32) bool { return node <= other && other < t.Nodes[node].End }

// Match returns, for each node, the one that it is in an earlier tree, or brep.None. That has the same
// name and parent, and as many siblings of that name before it.
func (t *Tree) Match(old *Tree) []int32 {
	type sibling struct {
		parent int32
		name   string
	}
	waiting := map[sibling][]int32{}
	for i, n := range old.Nodes[1:] {
		key := sibling{n.Parent, n.Name}
		waiting[key] = append(waiting[key], int32(i+1))
	}
	matches := make([]int32, len(t.Nodes))
	for i := 1; i < len(matches); i++ {
		key := sibling{matches[t.Nodes[i].Parent], t.Nodes[i].Name}
		matches[i] = brep.None
		if list := waiting[key]; len(list) > 0 {
			matches[i], waiting[key] = list[0], list[1:]
		}
	}
	return matches
}

// Set has an entry for each node, which speaks of that node's own surfaces and curves.
type Set []bool

// All returns the set of every node.
func (t *Tree) All() Set { return t.Within(Root) }

// Within returns the set of a node and its descendants.
func (t *Tree) Within(node int32) Set {
	s := make(Set, len(t.Nodes))
	t.Put(s, node, true)
	return s
}

// Put puts a node and its descendants in a set, or takes them out.
func (t *Tree) Put(s Set, node int32, in bool) {
	for i := node; i < t.Nodes[node].End; i++ {
		s[i] = in
	}
}

// Has reports whether a node is in the set.
func (s Set) Has(node int) bool { return s[node] }

// Reached returns the nodes that hold something of a set.
func (t *Tree) Reached(s Set) Set {
	reached := make(Set, len(s))
	for i := len(s) - 1; i >= 0; i-- {
		if reached[i] || s[i] && t.Nodes[i].Owns {
			reached[i], reached[t.Nodes[i].Parent] = true, true
		}
	}
	return reached
}

// Lacking counts the nodes that own something and are not in a set.
func (t *Tree) Lacking(s Set) (count int) {
	for i, n := range t.Nodes {
		if n.Owns && !s[i] {
			count++
		}
	}
	return count
}
