package plan

import (
	"slices"

	"tessview/internal/spatial"
	"tessview/patch"
)

// fanOut is how many balls one ball of the index holds.
const fanOut = 8

// index finds the roots that are in view, in time that follows their number. It lists them along a
// Z-order curve, and puts a ball round every few, round every few of those, and so on.
type index struct {
	order  []int32
	places []int32        // the inverse of order, made when a root first moves
	layers [][][4]float32 // the first holds the roots' own balls, and the last a single one
}

// newIndex takes the roots that are listed, of which there must be some.
func newIndex(roots []node, listed []int32) *index {
	keys := make([]uint64, len(listed))
	for i, root := range listed {
		keys[i] = zOrder(roots[root].Ball)<<32 | uint64(root)
	}
	slices.Sort(keys)
	x := &index{order: make([]int32, len(listed))}
	balls := make([][4]float32, len(listed))
	for i, key := range keys {
		x.order[i] = int32(uint32(key))
		balls[i] = roots[x.order[i]].Ball
	}
	for x.layers = append(x.layers, balls); len(balls) > 1; x.layers = append(x.layers, balls) {
		var above [][4]float32
		for group := range slices.Chunk(balls, fanOut) {
			above = append(above, ballRound(group))
		}
		balls = above
	}
	return x
}

// move gives a root another ball, and fits those that hold it. All roots must have been listed.
func (x *index) move(root int, ball [4]float32) {
	if x.places == nil {
		x.places = make([]int32, len(x.order))
		for i, root := range x.order {
			x.places[root] = int32(i)
		}
	}
	i := int(x.places[root])
	for _, balls := range x.layers {
		balls[i] = ball
		i /= fanOut
		ball = ballRound(balls[i*fanOut : min((i+1)*fanOut, len(balls))])
	}
}

// zOrder interleaves ten bits of each coordinate.
func zOrder(ball [4]float32) (key uint64) {
	for axis, x := range ball[:3] {
		cell := uint64(spatial.Bin(float64((x+0.5)*1023), 1024))
		for bit := range 10 {
			key |= cell >> bit & 1 << (3*bit + axis)
		}
	}
	return key
}

func ballRound(balls [][4]float32) [4]float32 {
	box := patch.EmptyBox()
	for _, b := range balls {
		box.Extend(centreOf(&b))
	}
	centre, radius := box.Center(), 0.0
	for _, b := range balls {
		radius = max(radius, centreOf(&b).Sub(centre).Len()+float64(b[3]))
	}
	return [4]float32{float32(centre[0]), float32(centre[1]), float32(centre[2]), float32(radius + 1e-6)}
}

// appendVisible appends the roots whose balls the frustum may touch.
func (x *index) appendVisible(roots []int32, f *frustum) []int32 {
	var descend func(layer, i, span int)
	descend = func(layer, i, span int) {
		ball := &x.layers[layer][i]
		switch clearance := f.clearance(ball); {
		case clearance < -float64(ball[3]):
		case layer == 0 || clearance > float64(ball[3]):
			roots = append(roots, x.order[i*span:min((i+1)*span, len(x.order))]...)
		default:
			for k := i * fanOut; k < min((i+1)*fanOut, len(x.layers[layer-1])); k++ {
				descend(layer-1, k, span/fanOut)
			}
		}
	}
	span := 1
	for range len(x.layers) - 1 {
		span *= fanOut
	}
	descend(len(x.layers)-1, 0, span)
	return roots
}
