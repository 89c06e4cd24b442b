package viewer

import (
	"cmp"
	"slices"

	"tessview/gpu"
	"tessview/internal/brep"
	"tessview/internal/framing"
	"tessview/internal/inspect"
	"tessview/internal/parts"
	"tessview/patch"
	"tessview/scenes"
)

// partList is the tree of the model on show, and what the user has done to it. Its sets are replaced, never changed,
// so other goroutines may read them.
type partList struct {
	tree *parts.Tree // nil before the first model
	// reached holds the nodes in which something is shown.
	shown, reached parts.Set
	hidden         int // how many nodes are, of those that own something
	selected       int32
	filter         *gpu.Filter // nil if all is shown and nothing stands out

	// open marks the nodes that are unfolded, and rows lists those that this leaves in sight.
	open []bool
	rows []int32
}

// mostOpenRows is how many rows a tree may open with.
const mostOpenRows = 60

// plant makes a tree the one on show. With keep, its nodes take over the state of those in the last.
func (v *Viewer) plant(tree *parts.Tree, shown parts.Set, keep bool) {
	old, p := v.parts, &v.parts
	*p = partList{tree: tree, shown: shown, selected: brep.None}
	if tree == nil {
		return
	}
	if p.shown == nil || keep {
		p.shown = tree.All()
	}
	p.openLevels()
	if keep && old.tree != nil {
		for i, was := range tree.Match(old.tree) {
			if was == brep.None {
				p.shown[i] = p.shown[tree.Nodes[i].Parent]
				continue
			}
			p.shown[i], p.open[i] = old.shown[was], old.open[was]
			if was == old.selected {
				p.selected = int32(i)
			}
		}
	}
	p.listRows()
	v.refilter()
}

// openLevels unfolds as many levels as are few.
func (p *partList) openLevels() {
	var counts []int
	for _, n := range p.tree.Nodes {
		if int(n.Depth) == len(counts) {
			counts = append(counts, 0)
		}
		counts[n.Depth]++
	}
	depth, rows := 0, 1
	for depth+1 < len(counts) && (counts[depth] == 1 || rows+counts[depth+1] <= mostOpenRows) {
		depth++
		rows += counts[depth]
	}
	p.open = make([]bool, len(p.tree.Nodes))
	for i, n := range p.tree.Nodes {
		p.open[i] = int(n.Depth) < depth
	}
}

func (p *partList) listRows() {
	p.rows = p.rows[:0]
	for node := parts.Root; int(node) < len(p.open); {
		p.rows = append(p.rows, node)
		if p.open[node] {
			node++
		} else {
			node = p.tree.Nodes[node].End
		}
	}
}

func (p *partList) fold(node int32) {
	p.open[node] = !p.open[node]
	p.listRows()
}

// refilter follows a change to what is shown or selected.
func (v *Viewer) refilter() {
	p, m := &v.parts, v.Drawn()
	tree, shown, selected := p.tree, p.shown, p.selected
	p.reached, p.filter, p.hidden = tree.Reached(shown), nil, tree.Lacking(shown)
	// Nothing stands out if all that is shown does.
	if selected != brep.None && !slices.ContainsFunc([][2]int32{{0, selected}, {tree.Nodes[selected].End, int32(len(shown))}}, p.showsSomeOf) {
		selected = brep.None
	}
	if selected == brep.None && p.hidden == 0 {
		return
	}
	showing := func(node int32) gpu.Showing {
		switch {
		case !shown[node]:
			return gpu.Hidden
		case selected != brep.None && tree.Holds(selected, node):
			return gpu.Highlighted
		}
		return gpu.Shown
	}
	p.filter = &gpu.Filter{
		Surface: func(surface, copyNumber int) gpu.Showing {
			return showing(tree.OfInstance(m, int32(surface), int32(copyNumber)))
		},
		Curve: func(curve int) gpu.Showing { return showing(tree.OfCurve(curve)) },
	}
}

// showsSomeOf reports whether a node in a range has something that is shown.
func (p *partList) showsSomeOf(nodes [2]int32) bool {
	for i := nodes[0]; i < nodes[1]; i++ {
		if p.shown[i] && p.tree.Nodes[i].Owns {
			return true
		}
	}
	return false
}

// sight returns what a ray may meet.
func (v *Viewer) sight() inspect.Sight {
	s, m, tree, shown := inspect.Sight{Clip: v.options.Clip}, v.Drawn(), v.parts.tree, v.parts.shown
	if v.parts.filter != nil {
		s.Shown = func(surface, instance int32) bool { return shown[tree.OfInstance(m, surface, instance)] }
	}
	return s
}

func (v *Viewer) selectPart(node int32) {
	p := &v.parts
	if p.tree == nil || node == p.selected {
		return
	}
	p.selected, v.side.first[detailsList] = node, 0
	v.refilter()
}

// reveal unfolds and scrolls the tree so that the selection is in sight.
func (v *Viewer) reveal() {
	p := &v.parts
	if p.selected == brep.None {
		return
	}
	for node := p.selected; node != parts.Root; {
		node = p.tree.Nodes[node].Parent
		p.open[node] = true
	}
	p.listRows()
	row, _ := slices.BinarySearch(p.rows, p.selected)
	v.side.wanted[partsList] = row + 1
}

func (v *Viewer) show(shown parts.Set) {
	v.parts.shown = shown
	v.refilter()
	v.analysis.marks = nil
	v.analysis.hit, v.analysis.seamMarks, v.analysis.seamsAsked = nil, nil, false
	if v.analysis.snapper != nil {
		v.analysis.snapper.Forget()
	}
}

// togglePart hides a node if anything in it is shown, and otherwise shows it.
func (v *Viewer) togglePart(node int32) {
	p := &v.parts
	shown := slices.Clone(p.shown)
	p.tree.Put(shown, node, !p.reached[node])
	v.show(shown)
}

// withSelection returns what a key does to the selected part.
func withSelection(do func(v *Viewer, node int32)) func(*Viewer) {
	return func(v *Viewer) {
		if v.parts.tree == nil || v.parts.selected == brep.None {
			v.Notify("Click a part first")
			return
		}
		do(v, v.parts.selected)
	}
}

func (v *Viewer) isolate(node int32) { v.show(v.parts.tree.Within(node)) }

func (v *Viewer) showAll() {
	if v.parts.tree != nil {
		v.show(v.parts.tree.All())
	}
}

// frameSelection glides to the selected part, or else to all that is shown.
func (v *Viewer) frameSelection() {
	p, scene, up := &v.parts, v.scene(), v.up()
	if scene == nil {
		return
	}
	tree, wanted := p.tree, p.shown
	if p.selected != brep.None {
		wanted = tree.Within(p.selected)
	}
	v.background.start(&v.jobs.framing, func() func() {
		part, err := scene.Subset(wanted.Has)
		if err != nil {
			return func() { v.Notify("There is nothing to frame") }
		}
		subject := framing.Of(part.Model(), up, false)
		return func() {
			if v.parts.tree == tree {
				v.glideTo(v.camera.FitPoints(subject.Points, v.aspect()))
			}
		}
	})
}

// partFacts is what is known of a part. It is all zero until it is ready, and if the part is empty.
type partFacts struct {
	node         int32
	ready        bool
	box          patch.Box
	area, volume float64
	solids       int
}

// factsOf returns those of a node, and has them worked out if they are new.
func (v *Viewer) factsOf(node int32) *partFacts {
	if f := v.analysis.facts; f != nil && f.node == node {
		return f
	}
	facts := &partFacts{node: node}
	if v.pulling() {
		return facts
	}
	scene, within := v.scene(), v.parts.tree.Within(node)
	v.analysis.facts = facts
	v.background.start(&v.jobs.facts, func() func() {
		found := measurePart(scene, within)
		return func() {
			found.node = node
			*facts = found
		}
	})
	return facts
}

func measurePart(scene *scenes.Scene, within parts.Set) partFacts {
	part, err := scene.Subset(within.Has)
	if err != nil {
		return partFacts{ready: true}
	}
	m := part.Model()
	return partFacts{ready: true, box: m.Bounds(), area: m.Area(), volume: m.Volume(), solids: m.Solids()}
}

func (v *Viewer) partName(node int32) string {
	if node == parts.Root {
		return v.model.Name
	}
	return cmp.Or(v.parts.tree.Nodes[node].Name, "(no name)")
}
