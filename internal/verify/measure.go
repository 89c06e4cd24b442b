//go:build cgo

package verify

import (
	"fmt"
	"math"
	"sync/atomic"

	"tessview/gpu"
	"tessview/internal/bend"
	"tessview/patch"
	"tessview/vec"
)

// maxProjectionError is how many pixels the shaders' projection of a vertex may be from ours.
const maxProjectionError = 0.25

// maxLengthError is how far from 1 the length of a normal may be: as far as 0.1° moves its tip.
const maxLengthError = MaxNormalErrorDeg * math.Pi / 180

// peak is the largest of some errors, and its place.
type peak struct {
	value float64
	part  part
	uv    vec.Vec2
}

// raise counts NaN as the worst of all errors, in a form that JSON can carry.
func (p *peak) raise(value float64, at part, uv vec.Vec2) {
	if !(value <= math.MaxFloat32) {
		value = math.MaxFloat32
	}
	if value > p.value {
		*p = peak{value, at, uv}
	}
}

func (p peak) where() string {
	return fmt.Sprintf("in %v at (%.6g, %.6g)", p.part, p.uv[0], p.uv[1])
}

type errors struct{ position, normal, projection, pixel, gap, gapPixels peak }

func (e *errors) merge(o errors) {
	for _, pair := range [...][2]*peak{
		{&e.position, &o.position}, {&e.normal, &o.normal}, {&e.projection, &o.projection}, {&e.pixel, &o.pixel},
		{&e.gap, &o.gap}, {&e.gapPixels, &o.gapPixels},
	} {
		pair[0].raise(pair[1].value, pair[1].part, pair[1].uv)
	}
}

// judge measures triangles against the reference.
type judge struct {
	model *patch.Model
	view  view
	// tolerances holds, for each surface, how far a vertex on one of its edges may be from it.
	tolerances []float64
	slowTests  atomic.Int32
}

// mostSlowTests keeps a frame that is all wrong from taking long.
const mostSlowTests = 2000

// measure judges a piece. Its rim holds the vertices that may have been moved onto an edge.
func (j *judge) measure(p gpu.Piece, rim []rimSegment) (e errors) {
	// Most vertices come six times. This remembers the recent ones.
	var recent [512]struct {
		*gpu.Vertex
		shift vec.Vec3
	}
	onRim := make(map[uint64]bool, len(rim))
	for _, s := range rim {
		onRim[s.key[0]], onRim[s.key[1]] = true, true
	}
	// A quad that sewing has left no area is all rim, though its sides pair up among themselves.
	allRim := p.Quad && (p.Region.U0 == p.Region.U1 || p.Region.V0 == p.Region.V1 || len(rim) == 0)
	var shifts [3]vec.Vec3
	for i := range p.Vertices {
		v := &p.Vertices[i]
		slot := &recent[(math.Float64bits(v.UV[0]+math.Pi*v.UV[1]+1)*0x9e3779b97f4a7c15)>>55]
		if slot.Vertex == nil || *slot.Vertex != *v {
			tolerance := 0.0
			if allRim || p.Quad && onRim[keyOf(v)] {
				tolerance = j.toleranceOf(p.Index)
			}
			slot.Vertex, slot.shift = v, j.measureVertex(&e, partOf(p), v, tolerance)
		}
		shifts[i%3] = slot.shift
		if i%3 == 2 {
			j.measureTriangle(&e, partOf(p), (*[3]gpu.Vertex)(p.Vertices[i-2:]), &shifts)
		}
	}
	return e
}

// measureVertex returns as much of the step from the surface to a vertex as a tolerance allows.
func (j *judge) measureVertex(e *errors, p part, v *gpu.Vertex, tolerance float64) (shift vec.Vec3) {
	point, normal := p.reference(j.model, v.UV)
	ours, seen := j.view.pixel(v.Position)
	if distance := point.Sub(v.Position).Len(); distance != 0 {
		if tolerance > 0 && distance > tolerance && j.slowTests.Add(1) <= mostSlowTests {
			tolerance = max(tolerance, j.gapAt(p, point))
		}
		gap := min(distance, tolerance)
		e.position.raise((distance-gap)/j.model.Bounds().Diagonal(), p, v.UV)
		if gap > 0 {
			shift = v.Position.Sub(point).Mul(gap / distance)
			e.gap.raise(gap, p, v.UV)
		}
		if gap > 0 && seen {
			e.gapPixels.raise(j.view.pixels(gap, point), p, v.UV)
		}
	}
	// Where the surface has no area it has no normal.
	if normal != (vec.Vec3{}) {
		angle := degreesApart(normal, v.Normal)
		// A cusp excuses a normal's direction, but not its length.
		if angle > MaxNormalErrorDeg && math.Abs(v.Normal.Len()-1) < maxLengthError {
			angle = max(angle-j.jump(p, v.UV, normal), 0)
		}
		e.normal.raise(angle, p, v.UV)
	}
	if theirs, drawn := j.view.divide(v.Clip); seen || drawn {
		e.projection.raise(ours.Sub(theirs).Len(), p, v.UV)
	}
	return shift
}

// degreesApart is the angle between unit vectors, from their chord. A wrong length counts too.
func degreesApart(a, b vec.Vec3) float64 {
	return 2 * math.Asin(min(a.Sub(b).Len()/2, 1)) * 180 / math.Pi
}

// jump returns how far the true normal swings right beside a place, if that is a cusp or a fold,
// where the surface has no one normal. Anywhere else it returns 0.
func (j *judge) jump(p part, uv vec.Vec2, normal vec.Vec3) (degrees float64) {
	const step = 1.5e-4
	for _, d := range [...]vec.Vec2{{step, 0}, {-step, 0}, {0, step}, {0, -step}} {
		_, beside := p.reference(j.model, vec.Vec2{min(max(uv[0]+d[0], 0), 1), min(max(uv[1]+d[1], 0), 1)})
		degrees = max(degrees, degreesApart(normal, beside))
	}
	if degrees < MaxNormalErrorDeg {
		return 0
	}
	return degrees
}

// probes are the places in a triangle where it is compared with the surface. To second order the
// error peaks at or near one of them.
var probes = [...][3]float64{{0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {1.0 / 3, 1.0 / 3, 1.0 / 3}}

func (j *judge) measureTriangle(e *errors, p part, t *[3]gpu.Vertex, shifts *[3]vec.Vec3) {
	places, flat := probes[:], !p.segment && bend.FlatTriangle(&j.model.Patches[p.index])
	// A triangle larger than the screen may have none of those on it, so try the screen's centre too.
	w := vec.Vec3{t[0].Clip[0], t[1].Clip[0], t[2].Clip[0]}.Cross(vec.Vec3{t[0].Clip[1], t[1].Clip[1], t[2].Clip[1]})
	if w = w.Mul(1 / (w[0] + w[1] + w[2])); min(w[0], w[1], w[2]) >= 0 {
		places = append(places, w)
	}
	for _, w := range places {
		var clip vec.Vec4
		for k := range clip {
			clip[k] = w[0]*t[0].Clip[k] + w[1]*t[1].Clip[k] + w[2]*t[2].Clip[k]
		}
		drawn, seen := j.view.divide(clip)
		if !seen {
			continue
		}
		uv := t[0].UV.Mul(w[0]).Add(t[1].UV.Mul(w[1])).Add(t[2].UV.Mul(w[2]))
		if flat { // There u(1−v) is linear, and u is not.
			across := func(k int) float64 { return w[k] * t[k].UV[0] * (1 - t[k].UV[1]) }
			uv[0] = min((across(0)+across(1)+across(2))/max(1-uv[1], math.SmallestNonzeroFloat32), 1)
		}
		point := p.point(j.model, uv).Add(shifts[0].Mul(w[0]).Add(shifts[1].Mul(w[1])).Add(shifts[2].Mul(w[2])))
		exact, _ := j.view.pixel(point)
		e.pixel.raise(exact.Sub(drawn).Len()+j.view.pixels(p.slack(j.model), point), p, uv)
	}
}
