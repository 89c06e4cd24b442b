package quad

import (
	"math"
	"slices"
	"sort"

	"tessview/internal/brep"
	"tessview/internal/calculus"
	"tessview/patch"
	"tessview/vec"
)

// grid is the model's patches on one face, in rows and columns over its sheet's square.
type grid struct {
	// lines holds, for each axis, where the columns or rows start, and then 1.
	lines [2][]float64
	// windows has u running fastest.
	windows []window
}

// window is a patch, and the rectangle of the square that it covers.
type window struct {
	index      int32
	patch      *patch.Patch
	from, size vec.Vec2
}

// slot is a column and a row.
type slot [2]int

// own returns the patch's parameters at a place, or the nearest.
func (w *window) own(place vec.Vec2) vec.Vec2 {
	return inSquare(vec.Vec2{(place[0] - w.from[0]) / w.size[0], (place[1] - w.from[1]) / w.size[1]})
}

func (w *window) point(uv vec.Vec2) vec.Vec3 { return w.patch.Point(uv[0], uv[1]) }

func (g *grid) count(axis int) int { return len(g.lines[axis]) - 1 }

func (g *grid) at(s slot) *window { return &g.windows[s[1]*g.count(0)+s[0]] }

var wholeSquare = []float64{0, 1}

func gridOfPatch(m *patch.Model, index int32) grid {
	return grid{[2][]float64{wholeSquare, wholeSquare}, []window{{index, &m.Patches[index], vec.Vec2{}, vec.Vec2{1, 1}}}}
}

// patchKey tells the patches of one surface apart, and is the same in their copies.
type patchKey struct {
	points *patch.Weighted
	region patch.Domain
}

func keyOf(p *patch.Patch) patchKey { return patchKey{&p.Points[0], p.Region} }

// gridOfSheet lays the patches of a surface, by their indices, over one of its sheets. The model may have
// each of the sheet's patches in equal pieces. It reports false if it has none of them.
func gridOfSheet(m *patch.Model, sheet *brep.Sheet, indices map[patchKey]int32) (g grid, ok bool) {
	g.lines = [2][]float64{sheet.Axes[0].Stops, sheet.Axes[1].Stops}
	g.windows = make([]window, len(sheet.Cells))
	for k, cell := range sheet.Cells {
		if index, kept := indices[keyOf(cell.Patch.(*patch.Patch))]; kept {
			g.put(slot{k % g.count(0), k / g.count(0)}, m, index)
		}
	}
	if !g.hasPatches() {
		g = finerGrid(m, sheet, indices)
	}
	if !g.hasPatches() {
		return g, false
	}
	g.fillHoles()
	return g, true
}

func (g *grid) hasPatches() bool {
	return slices.ContainsFunc(g.windows, func(w window) bool { return w.patch != nil })
}

func (g *grid) put(s slot, m *patch.Model, index int32) {
	from := vec.Vec2{g.lines[0][s[0]], g.lines[1][s[1]]}
	*g.at(s) = window{index, &m.Patches[index], from, vec.Vec2{g.lines[0][s[0]+1], g.lines[1][s[1]+1]}.Sub(from)}
}

// finerGrid is gridOfSheet for patches that the model has in pieces.
func finerGrid(m *patch.Model, sheet *brep.Sheet, indices map[patchKey]int32) (g grid) {
	for key, index := range indices {
		d := key.region
		middle := sheet.InBox(vec.Vec2{(d.U0 + d.U1) / 2, (d.V0 + d.V1) / 2})
		if middle != inSquare(middle) {
			continue
		}
		place := sheet.Place(middle)
		if g.windows == nil {
			k, _ := sheet.Locate(place)
			whole := sheet.Cells[k].Patch.(*patch.Patch).Region
			g.divide(sheet, max(int(math.Round((whole.U1-whole.U0)/(d.U1-d.U0))), 1))
		}
		g.put(slot{g.locate(0, place[0]), g.locate(1, place[1])}, m, index)
	}
	return g
}

// divide makes g an empty grid with n by n windows for each of a sheet's patches.
func (g *grid) divide(sheet *brep.Sheet, n int) {
	for k := range g.lines {
		axis := &sheet.Axes[k]
		for i := range n * axis.Cells() {
			g.lines[k] = append(g.lines[k], axis.AtSteps(i/n, float64(i%n)/float64(n)))
		}
		g.lines[k] = append(g.lines[k], 1)
	}
	g.windows = make([]window, g.count(0)*g.count(1))
}

// fillHoles gives the slots whose patches the trim has dropped a neighbour's window. A loop may reach
// into them by a hair, and is then drawn along that neighbour's side.
func (g *grid) fillHoles() {
	var queue []slot
	for k := range g.windows {
		if g.windows[k].patch != nil {
			queue = append(queue, slot{k % g.count(0), k / g.count(0)})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for side := range 4 {
			next, axis := queue[0], side%2
			next[axis] += side/2*2 - 1
			if next[axis] >= 0 && next[axis] < g.count(axis) && g.at(next).patch == nil {
				*g.at(next), queue = *g.at(queue[0]), append(queue, next)
			}
		}
	}
}

func (g *grid) locate(axis int, x float64) int {
	lines := g.lines[axis]
	return sort.SearchFloat64s(lines[1:len(lines)-1], x)
}

// hair is how far, in the sheet's square, a loop may pass a knot line and still be taken to touch it.
// That is about the accuracy of a trim's outline, and of float32.
const hair = 5e-7

// onLine is how near to a knot line a crossing is sought.
const onLine = 1e-11

// path is a curve in the square, from 0 to 1.
type path struct {
	place func(share float64) vec.Vec2
	// joints holds rising shares, from 0 to 1, between which neither coordinate turns back.
	joints []float64
}

func straightPath(from, to vec.Vec2) path {
	return path{func(share float64) vec.Vec2 { return mix(from, to, share) }, wholeSquare}
}

// crossing is where a path enters a slot.
type crossing struct {
	share float64
	slot  slot
}

// follow returns the slots that a path passes through, the first at share 0. Where it runs along a knot
// line it is in the slot on its left or, if right is set, on its right.
func (g *grid) follow(p path, right bool) []crossing {
	if len(g.windows) == 1 {
		return []crossing{{}}
	}
	places := make([]vec.Vec2, len(p.joints))
	for i, share := range p.joints {
		places[i] = p.place(share)
	}
	us, vs := g.followAxis(p, places, 0, right), g.followAxis(p, places, 1, right)
	all := []crossing{{0, slot{us[0].slot[0], vs[0].slot[1]}}}
	for us, vs = us[1:], vs[1:]; len(us)+len(vs) > 0; {
		next := all[len(all)-1]
		if len(vs) == 0 || len(us) > 0 && us[0].share < vs[0].share {
			next.share, next.slot[0], us = us[0].share, us[0].slot[0], us[1:]
		} else {
			next.share, next.slot[1], vs = vs[0].share, vs[0].slot[1], vs[1:]
		}
		if last := &all[len(all)-1]; p.place(last.share).Sub(p.place(next.share)).Len() <= hair && next.share-last.share < 0.01 {
			last.slot = next.slot // through a node
		} else {
			all = append(all, next)
		}
	}
	return all
}

// followAxis is follow for the columns or the rows alone.
func (g *grid) followAxis(p path, places []vec.Vec2, axis int, right bool) []crossing {
	lines := g.lines[axis]
	// first and last are the range that holds all of the path so far, within a hair.
	first, last := g.locate(axis, places[0][axis]-hair), g.locate(axis, places[0][axis]+hair)
	i := 1
	for ; i < len(places) && first < last; i++ {
		lo, hi := g.locate(axis, places[i][axis]-hair), g.locate(axis, places[i][axis]+hair)
		first, last = min(max(first, lo), last), max(min(last, hi), first)
	}
	current := first
	if rising := places[len(places)-1][1-axis] > places[0][1-axis]; (rising == (axis == 1)) != right {
		current = last
	}
	enter := func(share float64) (c crossing) {
		c.share, c.slot[axis] = share, current
		return c
	}
	crossings := []crossing{enter(0)}
	for i = max(i-1, 1); i < len(places); i++ {
		for x := places[i][axis]; ; {
			var line float64
			if current+1 < g.count(axis) && x > lines[current+1]+hair {
				current++
				line = lines[current]
			} else if current > 0 && x < lines[current]-hair {
				line = lines[current]
				current--
			} else {
				break
			}
			from := max(p.joints[i-1], crossings[len(crossings)-1].share)
			crossings = append(crossings, enter(calculus.Root(func(share float64) float64 { return p.place(share)[axis] - line }, from, p.joints[i], onLine)))
		}
	}
	return crossings
}
