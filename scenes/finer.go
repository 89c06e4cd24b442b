package scenes

import (
	"fmt"
	"slices"

	"tessview/patch/subdiv"
)

// Finer returns the scene with no more slack in its cages than this: see [Options.Slack]. That is s itself, if
// none would change. It is an error if the patches would pass the limits on a model's size, or the memory.
func (s *Scene) Finer(slack float64) (*Scene, error) {
	finer := map[*subdiv.Cage]*subdiv.Cage{}
	cages := slices.Clone(s.Cages)
	for i, c := range cages {
		if c.Scheme() == subdiv.Bilinear || c.Slack() <= slack {
			continue
		}
		if next := c.WithSlack(slack); next.Slack() < c.Slack() {
			finer[c], cages[i] = next, next
		}
	}
	if len(finer) == 0 {
		return s, nil
	}
	next := s.with(s.Contents)
	next.Cages, next.Surfaces = cages, slices.Clone(s.Surfaces)
	for i, surface := range next.Surfaces {
		if face, ok := surface.(*subdiv.Face); ok && finer[face.Cage()] != nil {
			next.Surfaces[i] = finer[face.Cage()].Face(face.Index())
		}
	}
	size := measure(next.Contents)
	if err := size.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	return next, nil
}
