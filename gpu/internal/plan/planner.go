package plan

import (
	"image"
	"math"
	"slices"

	"tessview/camera"
	"tessview/gpu/internal/pack"
	"tessview/internal/spatial"
	"tessview/patch"
)

const (
	// MaxTileLevel leaves a tile's side room for twice as many segments, to meet a finer neighbour.
	MaxTileLevel = 32
	// FewestTriangles is what any budget leaves a patch. However coarse, a tile with a finer neighbour has so many.
	FewestTriangles = 8
	// A tile with more cells than this is split, because its halves have tighter bounds. Near the
	// eye, where depth varies most, it is split sooner.
	maxCells, maxNearCells = 200, 48
	// strokeShare is how much of the error a curve may use. The eye finds the corners of a thin line
	// well below half a pixel.
	strokeShare = 1.0 / 6
	// float32Noise is how far rounding moves a vertex in the shaders' space.
	float32Noise = 1e-7
)

// Request is a view to plan for. The camera is in the shaders' space.
type Request struct {
	Camera     camera.Camera
	Size       image.Point
	PixelError float64
	// Margin is how many pixels beyond the screen's edge things are kept.
	Margin float64
	// Budget limits the triangles, as far as the number of patches allows.
	Budget int
	// Stretch is how many segments of a tile's side one triangle may span. Zero means 1.
	Stretch int
	// Level, unless it is 0, is a uniform level for quads. Only their trims then keep to the pixel error.
	Level int
	// Keep keeps what is off the screen, at the uniform level.
	Keep bool
	// Cull leaves out the quads that face away, in solids that the eye is outside of.
	Cull bool
	// Length, unless it is 0, takes the place of the view: all is planned, to within that length.
	Length float64
}

// Planner plans one model. Its exported fields and methods describe the last plan.
type Planner struct {
	View
	// OverBudget and OutOfDigits say why the pixel error may not hold.
	OverBudget, OutOfDigits bool

	*forest
	index   *index
	request Request

	visible   []int32
	leaves    []leaf
	strokes   []leaf
	triangles int
	// leafOf holds, for each patch, the leaf that is all of it, or split, or hidden.
	leafOf []int32
	runs   runs
	// keys and spare are the working memory of sortLeaves.
	keys  []uint32
	spare []leaf
	// changed marks the roots that were updated since the last plan. It is nil if none was.
	changed []bool
}

const (
	hidden = -1
	split  = -2
)

// leaf is a node that is drawn as it is.
type leaf struct {
	node   int32
	levels [2]uint8
	sides  [4]contact
}

func (l *leaf) triangles() int { return 2 * int(l.levels[0]) * int(l.levels[1]) }

// New returns a planner for a model's segments, and for the patches of the surfaces that skip, which may
// be nil, does not mark. If that leaves nothing it returns nil.
func New(model *patch.Model, space pack.Space, skip []bool) *Planner {
	var listed []int32
	for i := range len(model.Patches) + len(model.Segments) {
		if skip == nil || i >= len(model.Patches) || !skip[model.Links[i].Surface] {
			listed = append(listed, int32(i))
		}
	}
	if listed == nil {
		return nil
	}
	return plannerOf(newForest(model, space, listed), listed)
}

func plannerOf(f *forest, listed []int32) *Planner {
	return &Planner{forest: f, index: newIndex(f.nodes, listed), leafOf: slices.Repeat([]int32{hidden}, len(f.links))}
}

// Plan chooses the tiles for a view, and reports whether they may differ from the last plan's.
func (p *Planner) Plan(r Request) bool {
	changed := p.changed
	if p.changed = nil; r == p.request && (changed == nil || p.amend(changed)) {
		return changed != nil
	}
	p.request, p.OverBudget = r, false
	p.prune()
	p.forgetLeaves()
	p.View = NewView(r)
	p.Lens.Noise = p.noise()
	if r.Keep {
		p.visible = append(p.visible[:0], p.index.order...)
	} else {
		p.visible = p.index.appendVisible(p.visible[:0], &p.frustum)
	}
	if r.Cull && p.quads != nil {
		p.quads.locate(&p.Lens)
		p.visible = slices.DeleteFunc(p.visible, func(root int32) bool { return p.facesAway(&p.Lens, root) })
	}
	budget := max(r.Budget, FewestTriangles*len(p.visible))
	if r.Level > 0 { // which was chosen for the budget
		budget = math.MaxInt
	}
	for ; !p.choose(budget); p.OverBudget = true {
		if p.Lens.Unit *= 1.5; p.Lens.Unit > 1e6 {
			budget = math.MaxInt
		}
	}
	p.sortLeaves()
	for p.join() {
	}
	p.sortStrokes()
	return true
}

// Triangles returns about how many the plan has.
func (p *Planner) Triangles() int { return p.triangles }

func (p *Planner) noise() float64 {
	if p.quads != nil { // their gaps are allowed on top of the error
		return float32Noise + p.model.Slack*p.space.Scale
	}
	return float32Noise + (p.model.WeldGap+p.model.Slack)*p.space.Scale
}

// sortStrokes has curves that overlap painted in the model's order, whatever the index's.
func (p *Planner) sortStrokes() {
	slices.SortStableFunc(p.strokes, func(a, b leaf) int { return int(p.nodes[a.node].root - p.nodes[b.node].root) })
}

// sortLeaves puts near leaves first, so that the depth test spares the shading of what they hide.
// Where there are many they are small, and sorting would cost more than it saves.
func (p *Planner) sortLeaves() {
	const most = 1 << 13
	if len(p.leaves) > most || p.request.Length > 0 {
		return
	}
	// The model is about 1 across, so the depths of its balls' centres are well within this of 0.
	const deepest = 4
	p.keys = p.keys[:0]
	for i, l := range p.leaves {
		ball, forward := &p.nodes[l.node].Ball, &p.Lens.Forward
		depth := float64(ball[0])*forward[0] + float64(ball[1])*forward[1] + float64(ball[2])*forward[2]
		p.keys = append(p.keys, uint32(spatial.Bin((depth+deepest)/(2*deepest)*(1<<19), 1<<19))*most+uint32(i))
	}
	slices.Sort(p.keys)
	sorted := p.spare[:0]
	for _, key := range p.keys {
		sorted = append(sorted, p.leaves[key%most])
	}
	p.leaves, p.spare = sorted, p.leaves
	p.numberLeaves()
}

// numberLeaves brings leafOf up to date after the leaves have moved.
func (p *Planner) numberLeaves() {
	for i, l := range p.leaves {
		if int(l.node) < p.roots {
			p.leafOf[l.node] = int32(i)
		}
	}
}

func (p *Planner) forgetLeaves() {
	for _, root := range p.visible {
		if int(root) < len(p.leafOf) {
			p.leafOf[root] = hidden
		}
	}
}

// choose finds the leaves, and gives up if their triangles pass the budget.
func (p *Planner) choose(budget int) bool {
	p.leaves, p.strokes, p.triangles, p.OutOfDigits = slices.Grow(p.leaves[:0], len(p.visible)), p.strokes[:0], 0, false
	for _, root := range p.visible {
		if p.descend(root, budget); p.triangles > budget {
			return false
		}
	}
	return true
}

func (p *Planner) descend(index int32, budget int) {
	if p.request.Level > 0 {
		p.descendUniformly(index)
		return
	}
	n := &p.nodes[index]
	if p.triangles > budget || int(index) >= p.roots && p.frustum.misses(&n.Ball) {
		return
	}
	length, near := p.Lens.allowed(&n.Ball)
	spare := length - p.Lens.Noise
	if int(n.root) >= len(p.leafOf) {
		spare *= strokeShare
	}
	levels := levelsFor(p.bend(n), max(spare, LeastError))
	if axis, ok := splitAxis(n, levels, near); ok {
		p.descendHalves(index, axis, budget)
		return
	}
	if !(max(levels[0], levels[1]) <= MaxTileLevel) {
		levels, p.OutOfDigits = [2]float64{MaxTileLevel, MaxTileLevel}, true
	}
	if length < p.Lens.Noise+LeastError && !p.OutOfDigits {
		p.OutOfDigits = p.tooClose(index)
	}
	p.addLeaf(index, levels)
}

func (p *Planner) addLeaf(index int32, levels [2]float64) {
	l := leaf{node: index, levels: [2]uint8{uint8(levels[0]), uint8(levels[1])}}
	p.triangles += l.triangles()
	if int(p.nodes[index].root) >= len(p.leafOf) {
		p.strokes = append(p.strokes, l)
		return
	}
	if int(index) < p.roots {
		p.leafOf[index] = int32(len(p.leaves))
	}
	p.leaves = append(p.leaves, l)
}

// bend returns the bound that a node's levels are chosen from. A triangle's error grows with the
// square of its span. Curves are not stitched, so theirs is never stretched.
func (p *Planner) bend(n *node) [2]float32 {
	if p.request.Stretch <= 1 || int(n.root) >= len(p.leafOf) {
		return n.Bend
	}
	squared := float32(p.request.Stretch * p.request.Stretch)
	return [2]float32{n.Bend[0] * squared, n.Bend[1] * squared}
}

// tooClose reports whether rounding exceeds the allowed error in some visible part of a node. A
// near ball reaches toward the eye much farther than its surface does, so its halves decide.
func (p *Planner) tooClose(index int32) bool {
	n := &p.nodes[index]
	length, near := p.Lens.allowed(&n.Ball)
	if length >= p.Lens.Noise+LeastError || p.frustum.misses(&n.Ball) {
		return false
	}
	if !near || n.at[n.longer].depth() == maxDepth {
		return true
	}
	first := p.halve(index, int(n.longer))
	return p.tooClose(first) || p.tooClose(first+1)
}

func (p *Planner) descendHalves(index int32, axis, budget int) {
	if int(index) < len(p.leafOf) {
		p.leafOf[index] = split
	}
	first := p.halve(index, axis)
	p.descend(first, budget)
	p.descend(first+1, budget)
}

// splitAxis says whether a node that needs these levels should be halved, and along which axis.
func splitAxis(n *node, levels [2]float64, near bool) (axis int, ok bool) {
	cells := levels[0] * levels[1]
	switch {
	case math.IsInf(float64(n.Bend[0]), 1), near && cells > maxNearCells:
		axis = int(n.longer)
	case cells > maxCells || max(levels[0], levels[1]) > MaxTileLevel:
		if levels[1] > levels[0] {
			axis = 1
		}
	default:
		return 0, false
	}
	if n.at[axis].depth() == maxDepth && levels[1-axis] > MaxTileLevel {
		axis = 1 - axis
	}
	return axis, n.at[axis].depth() < maxDepth
}
