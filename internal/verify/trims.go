//go:build cgo

package verify

import (
	"math"
	"slices"

	"tessview/gpu"
	"tessview/patch"
	"tessview/vec"
)

// wrongPixels counts the pixels that the shaders keep or cut away, and the CPU does not, more than
// a pixel from a trim's edge, and its face's tolerance.
func (j *judge) wrongPixels(r *gpu.Renderer, m *gpu.Model, cfg Config) (count int, err error) {
	if !slices.ContainsFunc(j.model.Patches, func(p patch.Patch) bool { return p.Trim != nil }) {
		return 0, nil
	}
	for _, kept := range [...]bool{true, false} {
		fragments, err := r.Fragments(m, cfg.Camera, cfg.Size, cfg.Options, !kept)
		if err != nil {
			return 0, err
		}
		for _, f := range fragments {
			if j.model.Patches[f.Patch].Keeps(f.UV[0], f.UV[1]) != kept && !j.nearly(part{index: f.Patch, copy: f.Copy}, f.UV, kept) {
				count++
			}
		}
	}
	return count, nil
}

// nearly reports whether some point of a patch within a pixel and its tolerance of (u, v) is kept, or is not.
func (j *judge) nearly(of part, uv vec.Vec2, kept bool) bool {
	const step, directions = 1e-6, 16
	p, motion := &j.model.Patches[of.index], of.motion(j.model)
	point := func(du, dv float64) vec.Vec3 { return motion.Point(p.Point(uv[0]+du, uv[1]+dv)) }
	pixel := func(du, dv float64) vec.Vec2 { at, _ := j.view.pixel(point(du, dv)); return at }
	a, b := pixel(step, 0).Sub(pixel(0, 0)), pixel(0, step).Sub(pixel(0, 0))
	scale := step / (a[0]*b[1] - a[1]*b[0])
	for radius := 1 + min(j.view.pixels(j.toleranceOf(of.index), point(0, 0)), math.MaxFloat32); radius > 1e-3; radius /= 2 {
		for k := range directions {
			y, x := math.Sincos(2 * math.Pi * float64(k) / directions)
			if p.Keeps(uv[0]+radius*scale*(x*b[1]-y*b[0]), uv[1]+radius*scale*(a[0]*y-a[1]*x)) == kept {
				return true
			}
		}
	}
	return false
}
