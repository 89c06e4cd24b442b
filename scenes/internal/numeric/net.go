package numeric

import (
	"tessview/patch"
	"tessview/patch/curve"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// layout is the order of a net's points in the file.
type layout uint8

const (
	rows       layout = iota // u runs fastest
	columns                  // v runs fastest
	triangular               // rows that shrink; the degree is degreeU
	indexed                  // rows of vertex numbers at header, which count from 1 at start
)

// net says where the control points of a patch lie among the values.
type net struct {
	header, start    int
	degreeU, degreeV int
	// width is 3, or 4 for points that are premultiplied by their weights.
	width      int
	layout     layout
	hasNormals bool
}

func (n net) size() int {
	if n.layout == triangular {
		return (n.degreeU + 1) * (n.degreeU + 2) / 2
	}
	return (n.degreeU + 1) * (n.degreeV + 1)
}

// appendPoints appends the control points with u running fastest.
func (n net) appendPoints(points []patch.Weighted, values []float64) []patch.Weighted {
	for k := range n.size() {
		place := k
		switch n.layout {
		case columns:
			place = k%(n.degreeU+1)*(n.degreeV+1) + k/(n.degreeU+1)
		case indexed:
			place = int(values[n.header+k]) - 1
		}
		x := values[n.start+place*n.width:]
		if n.width == 4 {
			points = append(points, curve.FromHomogeneous(vec.Vec4(x), vec.Vec3{}))
		} else {
			points = append(points, patch.Weighted{Point: vec.Vec3(x), Weight: 1})
		}
	}
	return points
}

func (n net) surface(points []patch.Weighted) (patch.Surface, error) {
	if n.layout == triangular {
		return patch.NewRationalTriangle(n.degreeU, points)
	}
	return patch.NewRationalBezier(n.degreeU, n.degreeV, points)
}

// build makes the surfaces of a reading that had no fault.
func (p *parser) build() (*source.Result, error) {
	result := new(source.Result)
	result.Surfaces = make([]patch.Surface, 0, len(p.nets))
	var (
		points      []patch.Weighted
		look        patch.Look
		withNormals []int
	)
	var groups []group
	if p.grammar.format == "bv" {
		groups = p.groups
	}
	for i, n := range p.nets {
		for ; len(groups) > 0 && groups[0].start <= n.header; groups = groups[1:] {
			look = groups[0].look()
		}
		points = n.appendPoints(points[:0], p.values)
		s, err := n.surface(points)
		if err != nil {
			return nil, source.Errorf(p.lineOf(n.header), "surface %d: %v", i, err)
		}
		result.AddSurface(s, look)
		if n.hasNormals {
			withNormals = append(withNormals, n.header)
		}
	}
	if n := len(withNormals); n > 0 {
		result.Warnf(p.lineOf(withNormals[0]), "ignored the normals given for %s: shading follows the surface", source.Counted(n, "PN patch", "PN patches"))
	}
	groups, look = p.groups, patch.Look{}
	for _, header := range p.meshes {
		for ; len(groups) > 0 && groups[0].start <= header; groups = groups[1:] {
			look = groups[0].look()
		}
		result.Meshes = append(result.Meshes, p.mesh(header, look))
	}
	return result, nil
}

// mesh returns the BezierView polyhedron that starts at header.
func (p *parser) mesh(header int, look patch.Look) *source.Mesh {
	m, at := new(source.Mesh), header+3
	for range int(p.values[header+1]) {
		m.Points, at = append(m.Points, vec.Vec3(p.values[at:])), at+3
	}
	for range int(p.values[header+2]) {
		face := make([]int, int(p.values[at]))
		for i := range face {
			face[i] = int(p.values[at+1+i])
		}
		m.AddFace(face, p.lineOf(at), look)
		at += 1 + len(face)
	}
	return m
}
