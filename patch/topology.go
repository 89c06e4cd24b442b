package patch

import (
	"slices"

	"tessview/internal/brep"
	"tessview/internal/brep/sew"
	"tessview/internal/disjoint"
	"tessview/internal/parallel"
)

// The gaps that are sewn, as shares of the model's diagonal. docs/topology.md states them for users.
const (
	// crackShare is the widest gap between exact surfaces that is taken for a flaw.
	crackShare = 1e-4
	// cadShare is the gap that CAD systems leave between faces, whatever resolution they state.
	cadShare = 5e-4
	// resolutionShare is the most that a stated resolution is believed. In a file that states one,
	// gaps of up to this width are also sewn where that closes a shell.
	resolutionShare = 5e-3
	// statedShare is the widest gap in a shell that the file calls closed.
	statedShare = 2e-2
	// sceneFaces is the most faces, end to end, that a model is taken to measure. In a larger scene
	// the first pass goes by the faces' size.
	sceneFaces = 100
)

// renewTopology makes the next use of the topology build it from the model as it then is.
func (m *Model) renewTopology() { brep.Provide(m, m.buildTopology) }

// fromCAD reports whether the model has trimmed faces, states a resolution or places a part twice. The faces
// of such a model meet only nearly, and may touch faces of other solids exactly, so welds do not join them.
func (m *Model) fromCAD() bool {
	return m.Resolution > 0 || slices.ContainsFunc(m.Surfaces, func(s Surface) bool {
		_, trimmed := s.(*Trimmed)
		return trimmed
	}) || m.assembly().Repeats()
}

// builder makes the topology of a model.
type builder struct {
	*Model
	top *brep.Model
	// starts holds where each surface's patches start, and then their number.
	starts []int
	// stated is nil unless the file states an assembly.
	stated *brep.Assembly
	// shells joins the surfaces: first by their welds, and then by the edges that are sewn too.
	shells *disjoint.Sets
}

func (m *Model) buildTopology() *brep.Model {
	b := &builder{Model: m, top: &brep.Model{Surfaces: make([]brep.Surface, len(m.Surfaces))}, shells: disjoint.New(len(m.Surfaces))}
	b.starts = startsOf(len(m.Surfaces), len(m.Patches), func(i int) int { return int(m.Links[i].Surface) })
	cad := m.fromCAD()
	for i, s := range m.Surfaces {
		_, seamless := s.(Seamless)
		b.top.Surfaces[i] = brep.Surface{Original: int32(i), Sewn: cad && !seamless}
	}
	if cad {
		b.stated = m.assembly()
		b.top.Assembly = b.stated
	}
	b.joinWelded()
	b.sewParts()
	b.findShells()
	return b.top
}

// sewParts finds the parts, and sews each once.
//
// An instance whose loose faces do not close on their own may close with another's, as a half does
// with its mirror image. The parts whose rims meet are sewn again, together, as one part.
func (b *builder) sewParts() {
	parts := b.parts()
	sewn := make([]*brep.Model, len(parts))
	parallel.Chunks(len(parts), 1, func(i, _ int) { sewn[i] = b.sew(parts[i].Instances[0].Surfaces) })
	meets := b.meetingParts(parts, sewn)
	var pool []int32
	for i, part := range parts {
		if meets[i] && part.Instances[len(part.Instances)-1].Surfaces != nil {
			for _, instance := range part.Instances {
				pool = append(pool, instance.Surfaces...)
			}
			continue
		}
		if meets[i] {
			b.top.Unsewn = append(b.top.Unsewn, part.Instances[0].Placement)
		}
		b.top.Parts = append(b.top.Parts, part)
		b.top.Append(sewn[i])
	}
	if pool != nil {
		slices.Sort(pool)
		b.top.Parts = append(b.top.Parts, onlyOnce(pool, 0))
		b.top.Append(b.sew(pool))
	}
}

func (b *builder) statedFace(surface int32) *brep.StatedFace {
	if b.stated == nil {
		return nil
	}
	return b.stated.Origins[surface].Face
}

// sew sews some surfaces: those of each stated shell on their own, and then the loose ones.
func (b *builder) sew(surfaces []int32) *brep.Model {
	groups, numbers := [][]int32{nil}, map[shellInstance]int{}
	var welded []int32
	for _, s := range surfaces {
		key, stated := b.statedShell(s)
		switch {
		case !b.top.Surfaces[s].Sewn:
			welded = append(welded, s)
			continue
		case stated && numbers[key] == 0:
			numbers[key], groups = len(groups), append(groups, nil)
		}
		groups[numbers[key]] = append(groups[numbers[key]], s)
	}
	sewn := make([]*brep.Model, len(groups))
	parallel.Chunks(len(groups), 1, func(i, _ int) {
		faces := b.facesOf(groups[i])
		if i == 0 {
			faces = append(faces, b.looseWelded(welded, len(faces) > 0)...)
		}
		sewn[i] = sew.Sew(faces, b.gaps(faces))
	})
	for _, other := range sewn[1:] {
		sewn[0].Append(other)
	}
	return sewn[0]
}

// shellInstance is a stated shell in one of its places.
type shellInstance struct {
	shell     *brep.StatedShell
	placement int32
}

func (b *builder) statedShell(surface int32) (key shellInstance, ok bool) {
	if face := b.statedFace(surface); face != nil {
		return shellInstance{face.Shell, b.stated.Origins[surface].Placement}, true
	}
	return key, false
}

// gaps returns the widths to sew some faces across.
func (b *builder) gaps(faces []sew.Face) sew.Gaps {
	diagonal, weld := b.bounds.Diagonal(), weldDistance(b.bounds)
	if !slices.ContainsFunc(faces, func(f sew.Face) bool { return f.Welded == nil }) {
		crack := max(crackShare*diagonal, weld)
		return sew.Gaps{Narrowest: weld, Slit: weld, Sure: weld, Closing: crack, Crack: crack}
	}
	sizes := make([]float64, len(faces))
	for i, f := range faces {
		sizes[i] = f.Sheet.Size()
	}
	slices.Sort(sizes)
	resolution := min(b.Resolution, resolutionShare*diagonal)
	g := sew.Gaps{Narrowest: weld - WeldTolerance*max(diagonal-sceneFaces*sizes[len(sizes)/2], 0)}
	g.Slit = max(10*weld, resolution)
	g.Crack = max(g.Slit, crackShare*diagonal)
	g.Sure = max(g.Crack, cadShare*diagonal)
	share := 0.0
	if shell := faces[0].Stated; shell != nil && shell.Shell.Closed {
		share = statedShare
	} else if shell != nil || b.Resolution > 0 {
		share = resolutionShare
	}
	// What is a flaw beside the whole model may be an opening in a small part of it.
	g.Closing, g.ShellShare = max(g.Sure, share*diagonal), 2*share
	return g
}

// facesOf returns the faces of surfaces that are sewn whole.
func (b *builder) facesOf(surfaces []int32) []sew.Face {
	faces := make([][]sew.Face, len(surfaces))
	parallel.Chunks(len(surfaces), 1+len(surfaces)/64, func(from, to int) {
		for i := from; i < to; i++ {
			faces[i] = b.facesOfSurface(surfaces[i])
		}
	})
	return slices.Concat(faces...)
}

func (b *builder) facesOfSurface(surface int32) (faces []sew.Face) {
	face := sew.Face{Surface: surface, Piece: surface, Group: b.SurfaceLook(int(surface)).Group, Stated: b.statedFace(surface)}
	if face.Stated != nil {
		face.Place = &b.stated.Placements[b.stated.Origins[surface].Placement].Place
	}
	var cells []*Patch
	dropped := map[*Patch]bool{}
	trimmed, ok := b.Surfaces[surface].(*Trimmed)
	if ok {
		// A revision changes the model's own patches in place, but never a surface's.
		for i := range trimmed.patches {
			cells = append(cells, &trimmed.patches[i])
		}
		for i := range trimmed.dropped {
			cells, dropped[&trimmed.dropped[i]] = append(cells, &trimmed.dropped[i]), true
		}
	} else {
		for i := b.starts[surface]; i < b.starts[surface+1]; i++ {
			cells = append(cells, &b.Patches[i])
		}
	}
	if len(cells) == 0 {
		return nil
	}
	grids, creases := smoothGrids(cells)
	for k, g := range grids {
		if !slices.ContainsFunc(g.cells, func(p *Patch) bool { return !dropped[p] }) || !g.hasArea() {
			continue
		}
		face.Sheet, face.Trim = g.sheet(weldDistance(b.bounds)), nil
		face.Sheet.Creases = creases[k]
		if slices.ContainsFunc(g.cells, func(p *Patch) bool { return p.Trim != nil || dropped[p] }) {
			face.Trim = trimmed.region
		}
		faces = append(faces, face)
	}
	return faces
}
