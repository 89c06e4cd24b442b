package plan

import (
	"math"
	"math/bits"

	"tessview/gpu/internal/pack"
	"tessview/internal/bend"
	"tessview/internal/parallel"
	"tessview/patch"
	"tessview/vec"
)

// maxDepth is how often a patch may be halved in each direction. With the 13 bits of the grid
// along a tile's side, parameters then just fit a float32.
const maxDepth = 11

// interval is a part of [0, 1] made by halving, numbered as in a heap: 1 is the whole, and the
// halves of n are 2n and 2n+1.
type interval uint16

func (n interval) depth() int { return bits.Len16(uint16(n)) - 1 }

func (n interval) ends() (from, to float64) {
	length := 1 / float64(int(1)<<n.depth())
	return float64(n)*length - 1, float64(n+1)*length - 1
}

// mirrored returns the interval as seen from the other end.
func (n interval) mirrored() interval { return n ^ (1<<n.depth() - 1) }

// node is a rectangle of a patch, or an interval of a segment. It does not depend on the view.
type node struct {
	Gauge
	root   int32 // the patch, or the number of patches plus the segment
	at     [2]interval
	halves [2]int32 // for each axis the first of two nodes, or 0 until they are needed
	longer uint8    // the axis along which it reaches farther
}

// forest holds a tree of nodes for each patch and each segment, or else for each quad. The roots come first.
type forest struct {
	model *patch.Model
	// quads is nil, or stands in for the model's patches and segments. What is said of a patch then holds for a quad.
	quads *quads
	// links holds those of the patches, or of the quads.
	links []patch.Link
	space pack.Space
	nodes []node
	roots int
	gauge bend.Gauge
}

// maxCachedNodes limits the nodes, roots aside, that are kept from earlier views.
const maxCachedNodes = 1 << 20

// newForest measures the roots that are listed.
func newForest(model *patch.Model, space pack.Space, listed []int32) *forest {
	f := &forest{model: model, links: model.Links, space: space, roots: len(model.Patches) + len(model.Segments)}
	f.nodes = make([]node, f.roots, f.roots+len(listed)/8)
	parallel.Chunks(len(listed), 256, func(from, to int) {
		var g bend.Gauge
		for _, i := range listed[from:to] {
			f.nodes[i] = f.newRoot(&g, int(i))
		}
	})
	return f
}

// junction is [patch.Model.Junction]. Quads have none.
func (f *forest) junction(edge int32) *patch.Junction {
	if f.quads != nil {
		return nil
	}
	return f.model.Junction(edge)
}

func (f *forest) newRoot(g *bend.Gauge, root int) node {
	whole := f.whole(root)
	n := node{root: int32(root), at: [2]interval{1, 1}}
	var bound bend.Bound
	if !bend.FlatTriangle(&whole) {
		bound = g.Of(&whole)
	}
	f.measure(&n, &whole, bound)
	return n
}

func (f *forest) whole(root int) patch.Patch {
	if root < len(f.model.Patches) {
		return f.model.Patches[root]
	}
	return f.model.Segments[root-len(f.model.Patches)].Patch()
}

// prune forgets all but the roots if too many nodes have gathered.
func (f *forest) prune() {
	if len(f.nodes) > f.roots+maxCachedNodes {
		f.nodes = f.nodes[:f.roots]
		if f.quads != nil {
			f.quads.trimBends = f.quads.trimBends[:f.roots]
		}
		for i := range f.nodes {
			f.nodes[i].halves = [2]int32{}
		}
	}
}

// halve returns the first of the two halves of a node along an axis.
func (f *forest) halve(index int32, axis int) int32 {
	parent := f.nodes[index]
	if first := parent.halves[axis]; first != 0 {
		return first
	}
	first := int32(len(f.nodes))
	for half := range interval(2) {
		n := node{root: parent.root, at: parent.at}
		n.at[axis] = 2*n.at[axis] + half
		if f.quads != nil {
			f.quads.trimBends = append(f.quads.trimBends, f.scaled(f.measureQuad(&f.quads.gauge, &n).TrimBend))
		} else {
			f.measureHalf(&n, &parent, axis)
		}
		f.nodes = append(f.nodes, n)
	}
	f.nodes[index].halves[axis] = first
	return first
}

func (f *forest) measureHalf(n, parent *node, axis int) {
	u0, u1 := n.at[0].ends()
	v0, v1 := n.at[1].ends()
	whole := f.whole(int(n.root))
	part := whole.Part(u0, u1, v0, v1)
	// The parent's bound holds for its halves too, only less tightly.
	bound := bend.Bound{float64(parent.Bend[0]) / f.space.Scale, float64(parent.Bend[1]) / f.space.Scale}
	bound[axis] /= 4
	if !tooCostly(&whole, n.at) && !bend.FlatTriangle(&whole) || math.IsInf(bound[0], 1) {
		bound = f.gauge.Of(&part)
	}
	f.measure(n, &part, bound)
}

// tooCostly reports whether bounding all the parts of this size would take more than about a
// second. For a rational patch the work grows with the square of the number of points.
func tooCostly(p *patch.Patch, at [2]interval) bool {
	return len(p.Points) > 64 && p.Rational() && len(p.Points)*len(p.Points)<<(at[0].depth()+at[1].depth()) > 1<<23
}

// measure fills in a node's gauge and its longer axis.
func (f *forest) measure(n *node, p *patch.Patch, bound bend.Bound) {
	hull := p.Hull()
	centre, squared := hull.Center(), 0.0
	var lengths [2]float64
	for k := range p.Points {
		c := &p.Points[k]
		if c.Weight <= 0 {
			squared, lengths = math.Inf(1), [2]float64{-float64(n.at[0].depth()), -float64(n.at[1].depth())}
			break
		}
		squared = max(squared, distanceSquared(&c.Point, &centre))
		if column := k % (p.DegreeU + 1); column == 0 {
			lengths[0] = max(lengths[0], distanceSquared(&c.Point, &p.Points[k+p.DegreeU].Point), distanceSquared(&c.Point, &p.Points[k+(p.DegreeU+1)/2].Point))
		}
		if row := p.DegreeU + 1; k < row {
			lengths[1] = max(lengths[1], distanceSquared(&c.Point, &p.Points[k+p.DegreeV*row].Point), distanceSquared(&c.Point, &p.Points[k+(p.DegreeV+1)/2*row].Point))
		}
	}
	// The margin covers the rounding of the centre, and edges that were welded.
	radius := min(math.Sqrt(squared), hull.Diagonal()/2)*f.space.Scale + patch.WeldTolerance
	n.Gauge = Gauge{f.space.Point(centre, radius), f.scaled(bound)}
	if n.longer = 0; lengths[1] > lengths[0] && p.DegreeV > 0 {
		n.longer = 1
	}
}

func (f *forest) scaled(b bend.Bound) [2]float32 {
	return [2]float32{float32(b[0] * f.space.Scale), float32(b[1] * f.space.Scale)}
}

func distanceSquared(a, b *vec.Vec3) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return x*x + y*y + z*z
}
