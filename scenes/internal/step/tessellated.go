package step

import (
	"slices"
	"strings"

	"tessview/internal/affine"
	"tessview/internal/memory"
	"tessview/patch"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

var triangleTypes = []string{"TRIANGULATED_FACE", "COMPLEX_TRIANGULATED_FACE", "TRIANGULATED_SURFACE_SET", "COMPLEX_TRIANGULATED_SURFACE_SET"}

func isTessellated(e entity) bool {
	return slices.ContainsFunc(e.Types(), func(name string) bool {
		return strings.Contains(name, "TESSELLATED_") || strings.Contains(name, "TRIANGULATED_")
	})
}

// coordinatesOf reads a COORDINATES_LIST, which many faces share.
func (d *document) coordinatesOf(e entity) ([][3]float64, error) {
	if points, known := d.coordinates[e]; known {
		return points, nil
	}
	var points [][3]float64
	c := e.Own("COORDINATES_LIST", 1).Skip(1)
	for range c.List() {
		point, _ := c.Coordinates()
		if err := memory.Append(&points, point); err != nil {
			c.Failf("%v", err)
		}
	}
	d.coordinates[e] = points
	return points, c.Err()
}

// triangles reads a tessellated face's triangles, or its strips and fans.
func (d *document) triangles(e entity, u units) (all [][3]vec.Vec3, err error) {
	c := e.Attributes().Skip(1)
	list := c.Entity()
	c.Skip(2) // the number of normals, and the normals
	if strings.HasSuffix(e.Type(), "_FACE") {
		c.Skip(1) // its exact surface
	}
	indices := c.Ints()
	if c.Err() != nil {
		return nil, c.Err()
	}
	points, err := d.coordinatesOf(list)
	if err != nil {
		return nil, err
	}
	// corner looks up a point. Both kinds of index count from 1.
	corner := func(i int) vec.Vec3 {
		count := len(indices)
		if count > 0 && i >= 1 && i <= count {
			i, count = indices[i-1], 0
		}
		if count > 0 || i < 1 || i > len(points) {
			c.Failf("it has no point %d", i)
			return vec.Vec3{}
		}
		return vec.Vec3(points[i-1]).Mul(u.Millimetres)
	}
	// A triangle is a strip of three.
	for _, fans := range []bool{false, true} {
		if fans && !c.More() {
			break
		}
		for range c.List() {
			run := c.Ints()
			for k := 2; k < len(run) && len(all) <= source.MaxFaces; k++ {
				t := [3]vec.Vec3{corner(run[k-2]), corner(run[k-1]), corner(run[k])}
				if fans {
					t[0] = corner(run[0])
				} else if k%2 == 1 {
					t[0], t[1] = t[1], t[0]
				}
				if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] { // Strips repeat a point to turn.
					d.refuse(memory.Append(&all, t))
				}
			}
		}
	}
	return all, c.Err()
}

// placeTriangle returns a triangle's image. A mirror image keeps its front on the same side of the material.
func placeTriangle(t [3]vec.Vec3, place affine.Map, reversed bool) (patch.Surface, error) {
	if reversed != (place.Determinant() < 0) {
		t[1], t[2] = t[2], t[1]
	}
	return patch.NewTriangle(1, []vec.Vec3{place.Point(t[0]), place.Point(t[1]), place.Point(t[2])})
}
