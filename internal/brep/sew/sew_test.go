package sew

import (
	"math"
	"testing"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch/curve"
	"tessview/vec"
)

// parallelogram is a patch and its region.
type parallelogram struct{ origin, u, v vec.Vec3 }

func (p parallelogram) Point(s, t float64) vec.Vec3         { return p.origin.Add(p.u.Mul(s)).Add(p.v.Mul(t)) }
func (parallelogram) At(s, t float64) (u, v float64)        { return s, t }
func (parallelogram) Place(u, v float64) (float64, float64) { return u, v }

func facesOf(shapes ...parallelogram) (faces []Face) {
	for i, p := range shapes {
		sheet := &brep.Sheet{Cells: []brep.Cell{{Patch: p, Region: p}}}
		for k, side := range [...]vec.Vec3{p.u, p.v} {
			sheet.Axes[k] = brep.Axis{To: 1, Knots: []float64{0, 1}, Stops: []float64{0, 1}, Length: side.Len(), Waves: 1}
		}
		faces = append(faces, Face{Surface: int32(i), Piece: int32(i), Sheet: sheet})
	}
	return faces
}

func sharedEdges(m *brep.Model) (shared []brep.Edge) {
	for _, e := range m.Edges {
		if e.Shared() {
			shared = append(shared, e)
		}
	}
	return shared
}

var (
	x, y, z = vec.Vec3{1}, vec.Vec3{0, 1}, vec.Vec3{0, 0, 1}
	usual   = Gaps{Narrowest: 1e-6, Slit: 1e-5, Sure: 1e-4, Closing: 1e-2, Crack: 1e-3}
)

func TestASideIsSplitWhereOthersEnd(t *testing.T) {
	const gap = 5e-5
	m := Sew(facesOf(parallelogram{vec.Vec3{}, x, y}, parallelogram{x.Mul(1 + gap), x, y.Mul(0.3)}, parallelogram{vec.Vec3{1, 0.3}, y.Mul(0.7), z}), usual)
	shared := sharedEdges(m)
	if len(shared) != 2 || len(m.Edges) != 11 {
		t.Fatalf("%d of %d edges are shared", len(shared), len(m.Edges))
	}
	for i, want := range []struct {
		length, gap float64
		opposed     bool
	}{{0.3, gap, false}, {0.7, 0, true}} {
		if e := shared[i]; math.Abs(e.Arcs[0].Length()-want.length) > 1e-9 || math.Abs(e.Gap-probeMargin*want.gap) > 1e-9 || e.Opposed() != want.opposed {
			t.Errorf("edge %d is %g long with a gap of %g, opposed: %v", i, e.Arcs[0].Length(), e.Gap, e.Opposed())
		}
	}
}

func TestACrackIsRecordedAndLeftOpen(t *testing.T) {
	for gap, cracked := range map[float64]int{5e-4: 2, 5e-3: 0} {
		m, across := Sew(facesOf(parallelogram{vec.Vec3{}, x, y}, parallelogram{x.Mul(1 + gap), x, y}), usual), 0
		for i, e := range m.Edges {
			if e.Across != brep.None && m.Edges[e.Across].Across == int32(i) {
				across++
			}
		}
		if len(sharedEdges(m)) != 0 || len(m.Vertices) != 8 || across != cracked {
			t.Errorf("a gap of %g leaves %d vertices, and %d edges across a crack", gap, len(m.Vertices), across)
		}
	}
}

// The third face is the nearer, but the file says that the first meets the second.
func TestAStatedEdgePrevailsOverNearness(t *testing.T) {
	faces := facesOf(parallelogram{vec.Vec3{}, x, y}, parallelogram{x.Mul(1.004), x, y}, parallelogram{x, z, y})
	line, _ := curve.NewPolyline([]vec.Vec3{{0.502}, {0.502, 0.5}}, false)
	stated, place := &brep.StatedFace{Edges: []*brep.StatedEdge{{Curve: line}}}, affine.Scale(2)
	faces[0].Stated, faces[0].Place, faces[1].Stated, faces[1].Place = stated, &place, stated, &place
	if shared := sharedEdges(Sew(faces, usual)); len(shared) != 1 || shared[0].Faces != [2]int32{0, 1} {
		t.Errorf("the shared edges are %+v", shared)
	}
}

func TestASliverBetweenSewnFacesIsLeftOut(t *testing.T) {
	m := Sew(facesOf(parallelogram{vec.Vec3{}, x, y}, parallelogram{vec.Vec3{1, 0, 3e-5}, x.Mul(1e-7), y}, parallelogram{x, x, y}), usual)
	if len(m.Faces[1].Loops) != 0 || len(m.Edges) != 7 || m.Faces[0].Tolerance+m.Faces[2].Tolerance < 3e-5 {
		t.Errorf("the sliver has %d loops, of %d edges in all; its neighbours' tolerances are %g and %g", len(m.Faces[1].Loops), len(m.Edges), m.Faces[0].Tolerance, m.Faces[2].Tolerance)
	}
}

func TestASpeckBesideAVertexStaysCollapsed(t *testing.T) {
	faces := facesOf(parallelogram{vec.Vec3{}, x, y}, parallelogram{x.Mul(1.004), x, y}, parallelogram{x.Mul(1.002), z.Mul(1e-9), y.Mul(1e-9)})
	line, _ := curve.NewPolyline([]vec.Vec3{{1.002}, {1.002, 1}}, false)
	stated := &brep.StatedFace{Edges: []*brep.StatedEdge{{Curve: line}}}
	for i := range faces {
		faces[i].Stated, faces[i].Place = stated, &affine.Identity
	}
	for _, e := range Sew(faces, usual).Edges {
		if e.Free() && e.Faces[0] == 2 {
			t.Errorf("the speck has a free edge %g long", e.Arcs[0].Length())
		}
	}
}
