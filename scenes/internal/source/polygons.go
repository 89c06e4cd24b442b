package source

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/vec"
)

// Polygons is a list of points and one of faces, as OFF and PLY have them. Either may come first, and
// both may have colours.
type Polygons struct {
	coordinates Numbers
	colours     memory.List[[3]float32] // of all points, or of none
	brightest   float64
	faces       memory.List[polygon]
	corners     memory.List[int32]
}

type polygon struct {
	line, corners int32
	colour        color.RGBA
}

// NumPoints counts the points.
func (p *Polygons) NumPoints() int { return p.coordinates.Len() / 3 }

// NumFaces counts the faces.
func (p *Polygons) NumFaces() int { return p.faces.Len() }

// NumCorners counts the corners of all faces.
func (p *Polygons) NumCorners() int { return p.corners.Len() }

// AddPoint appends a point, if there is the memory.
func (p *Polygons) AddPoint(point vec.Vec3) error {
	return cmp.Or(p.coordinates.Append(point[0]), p.coordinates.Append(point[1]), p.coordinates.Append(point[2]))
}

// AddPointColour gives the next point its colour. The channels of all points run to 1, or all to 255.
func (p *Polygons) AddPointColour(rgb [3]float64) error {
	var kept [3]float32
	for k, x := range rgb {
		kept[k], p.brightest = float32(min(max(x, 0), 255)), max(p.brightest, x)
	}
	return p.colours.Append(kept)
}

// AddFace appends a face, whose corners must be among the points once all are there. If its colour is
// zero, it takes the mean of theirs.
func (p *Polygons) AddFace(corners []int32, line int, colour color.RGBA) error {
	if p.faces.Len() == MaxFaces {
		return fmt.Errorf("the model has more polygons than the limit of %d", MaxFaces)
	}
	for _, v := range corners {
		if err := p.corners.Append(v); err != nil {
			return err
		}
	}
	return p.faces.Append(polygon{int32(line), int32(len(corners)), colour})
}

// AddPolygons adds a mesh of p's faces, of which there must be some, and of the points that they use, moved
// by a matrix. The other points need not be finite. Look is given each face's own colour.
func (r *Result) AddPolygons(p *Polygons, move vec.Mat4, look func(color.RGBA) patch.Look) error {
	const bytesPerPoint, bytesPerCorner, bytesPerFace = 4, 8, 56
	size := bytesPerPoint*int64(p.NumPoints()) + bytesPerCorner*int64(p.NumCorners()) + bytesPerFace*int64(p.NumFaces())
	if err := memory.Need(size); err != nil {
		return err
	}
	points, number, err := p.usedPoints(move)
	if err != nil {
		return err
	}
	m := &Mesh{faceLines: make([]int, 0, p.NumFaces()), looks: make([]patch.Look, 0, p.NumFaces())}
	m.Points, m.Faces = points, make([][]int, 0, p.NumFaces())
	indices, start := make([]int, p.NumCorners()), 0
	for f := range p.NumFaces() {
		face := p.faces.At(f)
		end := start + int(face.corners)
		for i := start; i < end; i++ {
			v := p.corners.At(i)
			indices[i] = int(number[v])
			if slices.ContainsFunc(points[number[v]][:], func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
				return Errorf(int(face.line), "a face uses vertex %d, which is not a finite point", v)
			}
		}
		if face.colour.A == 0 && p.colours.Len() > 0 {
			face.colour = p.meanColour(start, end)
		}
		if err := r.AddFace(m, indices[start:end:end], int(face.line), look(face.colour)); err != nil {
			return err
		}
		start = end
	}
	r.Meshes = append(r.Meshes, m)
	return nil
}

// usedPoints returns the points that faces use, moved by a matrix, and the number that each has among them.
func (p *Polygons) usedPoints(move vec.Mat4) (points []vec.Vec3, number []int32, err error) {
	number = make([]int32, p.NumPoints())
	for i := range p.NumCorners() {
		number[p.corners.At(i)] = 1
	}
	for v, used := range number {
		if used == 0 {
			continue
		}
		h := vec.Vec4{3: 1}
		p.coordinates.Fill(h[:3], 3*v)
		h = move.Mul4x1(h)
		number[v] = int32(len(points))
		if err := memory.Append(&points, vec.Vec3{h[0] / h[3], h[1] / h[3], h[2] / h[3]}); err != nil {
			return nil, nil, err
		}
	}
	return points, number, nil
}

// meanColour returns the mean colour of a range of corners.
func (p *Polygons) meanColour(start, end int) color.RGBA {
	var mean [3]float64
	for i := start; i < end; i++ {
		for k, x := range p.colours.At(int(p.corners.At(i))) {
			mean[k] += float64(x) / float64(end-start)
		}
	}
	return OpaqueUpTo(mean, p.brightest)
}
