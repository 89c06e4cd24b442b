package scenes

import (
	"errors"
	"fmt"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/vec"
)

// maxStepFaces keeps a step quick to make and to draw.
const maxStepFaces = 400_000

// Step returns the scene's contents with each cage refined n times and its faces flat, in place of
// the limit surface. Step 0 is the cages as they were authored. Quads are bilinear, and a face of more
// sides is a fan about its centroid; either way its control net is its edges. Faces keep their
// parents' looks, and other surfaces and curves stay as they are.
//
// It fails if the scene has no cage, or if refining would pass 400,000 faces.
func (s *Scene) Step(n int) (patch.Contents, error) {
	if err := s.checkStep(n); err != nil {
		return patch.Contents{}, err
	}
	out := patch.Contents{Curves: s.Curves, CurveLooks: s.CurveLooks}
	add := func(surface patch.Surface, from int) {
		out.Surfaces, out.SurfaceLooks = append(out.Surfaces, surface), append(out.SurfaceLooks, s.SurfaceLook(from))
	}
	type refinement struct {
		cage  *subdiv.Cage
		first []int // for each authored face, its first descendant
	}
	refined := map[*subdiv.Cage]*refinement{}
	for i, surface := range s.Surfaces {
		face, ok := surface.(*subdiv.Face)
		if !ok {
			add(surface, i)
			continue
		}
		r := refined[face.Cage()]
		if r == nil {
			r = &refinement{face.Cage(), firstDescendants(face.Cage(), n)}
			for range n {
				r.cage = r.cage.Refine()
			}
			refined[face.Cage()] = r
		}
		for k := r.first[face.Index()]; k < r.first[face.Index()+1]; k++ {
			flat, err := flatFace(r.cage.Face(k).ControlNet())
			if err != nil {
				return patch.Contents{}, err
			}
			add(flat, i)
		}
	}
	return out, nil
}

func (s *Scene) checkStep(n int) error {
	const deepest = 10 // one triangle has passed the limit by then
	switch {
	case len(s.Cages) == 0:
		return errors.New("the model has no cage to refine")
	case n < 0:
		return fmt.Errorf("there is no step %d: the cage itself is step 0", n)
	}
	faces := 0
	for _, c := range s.Cages {
		faces += firstDescendants(c, min(n, deepest))[c.NumFaces()]
	}
	if n > 0 && faces > maxStepFaces {
		return fmt.Errorf("step %d would have more than %d faces", n, maxStepFaces)
	}
	return nil
}

// firstDescendants returns, for each face, how many faces those before it become in n steps, and
// then the total.
func firstDescendants(c *subdiv.Cage, n int) []int {
	first := make([]int, c.NumFaces()+1)
	for i := range c.NumFaces() {
		count := 1 << (2 * n)
		if n > 0 && c.Scheme() != subdiv.Loop {
			count = count / 4 * len(c.Face(i).Indices())
		}
		first[i+1] = first[i] + count
	}
	return first
}

func flatFace(outline patch.Net) (patch.Surface, error) {
	p := outline.Points
	switch len(p) {
	case 3:
		return patch.NewTriangle(1, p)
	case 4:
		return patch.NewBilinear(p[0], p[1], p[3], p[2])
	}
	var centroid vec.Vec3
	rim := patch.NURBSData{DegreeU: 1, DegreeV: 1, NU: len(p) + 1, NV: 2, KnotsU: []float64{0}, KnotsV: []float64{0, 0, 1, 1}}
	for i := range len(p) + 1 {
		rim.Points, rim.KnotsU = append(rim.Points, patch.Weighted{Point: p[i%len(p)], Weight: 1}), append(rim.KnotsU, float64(i))
	}
	for _, corner := range p {
		centroid = centroid.Add(corner.Mul(1 / float64(len(p))))
	}
	for range len(p) + 1 {
		rim.Points = append(rim.Points, patch.Weighted{Point: centroid, Weight: 1})
	}
	rim.KnotsU = append(rim.KnotsU, float64(len(p)))
	fan, err := patch.NewNURBS(rim)
	return polygon{fan, outline}, err
}

// polygon is a fan of triangles that shows only its outline as a control net.
type polygon struct {
	patch.Surface
	outline patch.Net
}

func (p polygon) ControlNet() patch.Net { return p.outline }
