package scenes

import (
	"errors"
	"fmt"

	"tessview/patch"
	"tessview/patch/subdiv"
)

// maxStepFaces keeps a step quick to make and to draw.
const maxStepFaces = 400_000

// Step returns the scene's contents with each cage refined n times and its faces flat, in place of
// the limit surface. Step 0 is the cages as they were authored. The faces are those of the bilinear
// scheme, and their control nets are their edges. They keep their parents' looks, and other surfaces
// and curves stay as they are.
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
			flat, err := flatStep(face.Cage(), n)
			if err != nil {
				return patch.Contents{}, err
			}
			r = &refinement{flat, firstDescendants(face.Cage(), n)}
			refined[face.Cage()] = r
		}
		for k := r.first[face.Index()]; k < r.first[face.Index()+1]; k++ {
			add(r.cage.Face(k), i)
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

// flatStep returns step n of a cage in the bilinear scheme, with the same numbers for its faces.
func flatStep(c *subdiv.Cage, n int) (*subdiv.Cage, error) {
	for range n {
		c = c.Refine()
	}
	d := c.Data()
	d.Scheme, d.Rules = subdiv.Bilinear, subdiv.Rules{Verbatim: true}
	flat, _, err := subdiv.New(d)
	return flat, err
}
