package numeric

import (
	"tessview/internal/memory"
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
	indexed                  // rows of vertex numbers at header, which count from 1 at the parser's vertices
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
func (n net) appendPoints(points []patch.Weighted, p *parser) []patch.Weighted {
	for k := range n.size() {
		start, place := n.start, k
		switch n.layout {
		case columns:
			place = k%(n.degreeU+1)*(n.degreeV+1) + k/(n.degreeU+1)
		case indexed:
			start, place = p.vertices, int(p.value(n.header+k))-1
		}
		var x vec.Vec4
		p.fill(x[:n.width], start+place*n.width)
		if n.width == 4 {
			points = append(points, curve.FromHomogeneous(x, vec.Vec3{}))
		} else {
			points = append(points, patch.Weighted{Point: x.Vec3(), Weight: 1})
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
	if err := p.size.Reserve(0); err != nil {
		return nil, err
	}
	result := new(source.Result)
	result.Surfaces = make([]patch.Surface, 0, p.nets.Len())
	var (
		points      []patch.Weighted
		look        patch.Look
		withNormals []int
	)
	var groups []group
	if p.grammar.format == "bv" {
		groups = p.groups
	}
	for i := range p.nets.Len() {
		n := p.nets.At(i)
		for ; len(groups) > 0 && groups[0].start <= n.header; groups = groups[1:] {
			look = groups[0].look()
		}
		points = n.appendPoints(points[:0], p)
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
		if err := p.addMesh(result, header, look); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// addMesh adds the BezierView polyhedron that starts at header.
func (p *parser) addMesh(result *source.Result, header int, look patch.Look) (err error) {
	m, at, vertices := new(source.Mesh), header+3, int(p.value(header+1))
	m.Points, err = memory.Grow(m.Points, vertices)
	if err != nil {
		return err
	}
	m.Points = m.Points[:vertices]
	for i := range m.Points {
		p.fill(m.Points[i][:], at)
		at += 3
	}
	for range int(p.value(header + 2)) {
		corners := int(p.value(at))
		face, err := memory.Grow([]int(nil), corners)
		if err != nil {
			return err
		}
		for i := range corners {
			face = append(face, int(p.value(at+1+i)))
		}
		if err := result.AddFace(m, face, p.lineOf(at), look); err != nil {
			return err
		}
		at += 1 + corners
	}
	result.Meshes = append(result.Meshes, m)
	return nil
}
