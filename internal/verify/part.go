//go:build cgo

package verify

import (
	"fmt"
	"iter"

	"tessview/gpu"
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/patch"
	"tessview/vec"
)

// part is a patch, or a segment of a curve.
type part struct {
	index   int
	segment bool
	// copy is as in [gpu.Piece].
	copy int
}

func partOf(p gpu.Piece) part { return part{p.Index, p.Stroke, p.Copy} }

func parts(m *patch.Model) iter.Seq[part] {
	return func(yield func(part) bool) {
		top := brep.Of(m)
		for i, link := range m.Links {
			for number, instance := range top.PartOf(link.Surface).Instances {
				if (number == 0 || instance.Surfaces == nil) && !yield(part{index: i, copy: number}) {
					return
				}
			}
		}
		for i := range m.Segments {
			if !yield(part{index: i, segment: true}) {
				return
			}
		}
	}
}

// motion returns the way from a copy's patch to the copy.
func (p part) motion(m *patch.Model) *affine.Map {
	if p.copy == 0 {
		return &affine.Identity
	}
	return &brep.Of(m).PartOf(m.Links[p.index].Surface).Instances[p.copy].Motion
}

func (p part) String() string {
	if p.segment {
		return fmt.Sprint("curve segment ", p.index)
	}
	if p.copy > 0 {
		return fmt.Sprint("patch ", p.index, " of copy ", p.copy)
	}
	return fmt.Sprint("patch ", p.index)
}

func (p part) point(m *patch.Model, uv vec.Vec2) vec.Vec3 {
	if p.segment {
		return m.CurvePoint(p.index, uv[0])
	}
	return p.motion(m).Point(m.Point(p.index, uv[0], uv[1]))
}

// slack is how far the part's reference may be from the true surface.
func (p part) slack(m *patch.Model) float64 {
	if p.segment {
		return 0
	}
	return m.Patches[p.index].Slack
}

// reference is point with the normal, which on a curve is zero.
func (p part) reference(m *patch.Model, uv vec.Vec2) (point, normal vec.Vec3) {
	if p.segment {
		return p.point(m, uv), normal
	}
	point, normal = m.Reference(p.index, uv[0], uv[1])
	return p.motion(m).Point(point), p.motion(m).Vector(normal)
}
