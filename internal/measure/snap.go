package measure

import (
	"cmp"
	"math"
	"slices"

	"tessview/internal/affine"
	"tessview/internal/inspect"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// Aim is where a user points.
type Aim struct {
	// Origin and Direction, which has length 1, are the ray under the cursor.
	Origin, Direction vec.Vec3
	// Things are caught within Reach of it, plus Spread for each unit along it. One of the two is 0.
	Reach, Spread float64
	inspect.Sight
	// Caps says that the solids that are clipped have caps.
	Caps bool
	// Curve, unless nil, chooses the free curves that are shown.
	Curve func(index int) bool
}

func (a *Aim) reachAt(p vec.Vec3) float64 { return a.Reach + a.Spread*p.Sub(a.Origin).Dot(a.Direction) }

func (a *Aim) project(p vec.Vec3) vec.Vec3 {
	return a.Origin.Add(a.Direction.Mul(max(p.Sub(a.Origin).Dot(a.Direction), 0)))
}

// miss returns how many reaches a point is from the ray.
func (a *Aim) miss(p vec.Vec3) float64 {
	if reach := a.reachAt(p); reach > 0 {
		return a.project(p).Sub(p).Len() / reach
	}
	return math.Inf(1)
}

// toward returns the ray of the same view that passes through a point.
func (a *Aim) toward(p vec.Vec3) (origin, direction vec.Vec3) {
	if a.Spread > 0 {
		return a.Origin, p.Sub(a.Origin).Normalize()
	}
	return a.Origin.Add(p.Sub(a.project(p))), a.Direction
}

// Snapper finds the things that a user points at in a model, which must not change meanwhile.
type Snapper struct {
	model  *patch.Model
	picker *inspect.Picker
	stated bool
	// faces and curves hold those that were looked at.
	faces  map[int]*face
	curves [][]*Edge
	// recent holds the last faces that the cursor was over. A hole's centre is not over its face.
	recent []placedFace
}

type face struct {
	edges []*Edge
	flat  bool
}

type placedFace struct {
	*face
	motion affine.Map
}

// NewSnapper returns a snapper for the model of a picker. The edges that a file states do not hold if it was edited.
func NewSnapper(m *patch.Model, picker *inspect.Picker, edited bool) *Snapper {
	return &Snapper{model: m, picker: picker, stated: !edited, faces: map[int]*face{}, curves: make([][]*Edge, len(m.Curves))}
}

func (s *Snapper) faceOf(h *inspect.Hit) placedFace {
	f := s.faces[h.Surface]
	if f == nil {
		f = &face{edgesOf(s.model, h.Surface, s.stated), Recognise(s.model, h.Surface).Form == Plane}
		s.faces[h.Surface] = f
	}
	return placedFace{f, h.Motion(s.model)}
}

// Snap returns what is seen within reach: a vertex or a circle's centre, or else an edge, or else the surface.
func (s *Snapper) Snap(a Aim) (Thing, bool) {
	hit, found := s.picker.Cast(a.Origin, a.Direction, a.Sight)
	s.lookAround(&a)
	var points, edges []Thing
	consider := func(e *Edge, motion affine.Map, local *Aim) {
		from, to := e.ends()
		for _, p := range [...]vec.Vec3{from, to} {
			if local.miss(p) <= 1 && !e.Closed() {
				points = append(points, Thing{Kind: Vertex, Point: motion.Point(p)})
			}
		}
		if c := e.Circle; c != nil && local.miss(c.Centre) <= 1 {
			points = append(points, Thing{Kind: Centre, Point: motion.Point(c.Centre), Edge: e.moved(motion)})
		}
		if e.passes(local) {
			edges = append(edges, Thing{Kind: OnEdge, Point: motion.Point(e.nearest(local.project, local.project)), Edge: e.moved(motion)})
		}
	}
	for _, f := range s.recent {
		local, back := a, f.motion.Inverse()
		local.Origin, local.Direction = back.Point(a.Origin), back.Vector(a.Direction)
		for _, e := range f.edges {
			consider(e, f.motion, &local)
		}
	}
	for _, e := range s.curvesNear(&a) {
		consider(e, affine.Identity, &a)
	}
	for _, things := range [...][]Thing{points, edges} {
		slices.SortStableFunc(things, func(p, q Thing) int { return cmp.Compare(a.miss(p.Point), a.miss(q.Point)) })
		if i := slices.IndexFunc(things, func(t Thing) bool { return a.miss(t.Point) <= 1 && s.sees(&a, t.Point) }); i >= 0 {
			return things[i], true
		}
	}
	if !found {
		return Thing{}, false
	}
	return s.onSurface(&a, &hit), true
}

// passes reports whether a chord of the edge, with room for its sag, is within reach.
func (e *Edge) passes(a *Aim) bool {
	for i, to := range e.points[1:] {
		if a.project(to).Sub(to).Len() <= a.reachAt(to)+to.Sub(e.points[i]).Len() {
			return true
		}
	}
	return false
}

// lookAround notes the faces within reach, by rays in a sunflower's spiral that ends under the cursor. Those may all
// miss a sharp tip, so where few patches are near it notes them all.
func (s *Snapper) lookAround(a *Aim) {
	const rays, remembered, few = 16, 12, 8
	note := func(hit *inspect.Hit) {
		f := s.faceOf(hit)
		s.recent = append(slices.DeleteFunc(s.recent, func(old placedFace) bool { return old == f }), f)
	}
	box := s.model.Bounds()
	for _, hit := range s.picker.Around(a.Origin, a.Direction, a.reachAt(box.Center().Add(a.Direction.Mul(box.Diagonal()/2))), a.Sight, few) {
		note(&hit)
	}
	frame := affine.Frame(a.Origin, a.Direction, vec.Vec3{})
	for k := float64(rays); k >= 0; k-- {
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * k)
		aside := frame.X.Mul(cos).Add(frame.Y.Mul(sin)).Mul(math.Sqrt(k / rays))
		if hit, ok := s.picker.Cast(a.Origin.Add(aside.Mul(a.Reach)), a.Direction.Add(aside.Mul(a.Spread)), a.Sight); ok {
			note(&hit)
		}
	}
	s.recent = s.recent[max(len(s.recent)-remembered, 0):]
}

// Forget drops the faces that the cursor was over, which may have been hidden.
func (s *Snapper) Forget() { s.recent = nil }

func (s *Snapper) curvesNear(a *Aim) (edges []*Edge) {
	last := -1
	for _, segment := range s.model.Segments {
		if segment.Curve == last || a.Curve != nil && !a.Curve(segment.Curve) {
			continue
		}
		box := spatial.Empty()
		for _, p := range segment.Points {
			box.Extend(p.Point)
		}
		// An arc's centre may be some way off.
		if middle := box.Min.Add(box.Max).Mul(0.5); a.project(middle).Sub(middle).Len() > a.reachAt(middle)+2*box.Max.Sub(box.Min).Len() {
			continue
		}
		last = segment.Curve
		if c := s.model.Curves[last]; s.curves[last] == nil {
			s.curves[last] = appendSmooth(nil, pathOf(c), stopsOf(c))
		}
		edges = append(edges, s.curves[last]...)
	}
	return edges
}

// sees reports whether nothing is clearly in front of a point.
func (s *Snapper) sees(a *Aim, p vec.Vec3) bool {
	margin := a.reachAt(p) / 2
	if a.Clip.Vec3().Dot(p)+a.Clip[3] < -margin*a.Clip.Vec3().Len() {
		return false
	}
	origin, direction := a.toward(p)
	hit, ok := s.picker.Cast(origin, direction, a.Sight)
	if !ok {
		return true
	}
	if onCap, capped := hit.Cap(s.model, origin, direction, a.Clip); capped && a.Caps {
		hit.Point = onCap
	}
	return p.Sub(hit.Point).Dot(direction) <= margin
}

func (s *Snapper) onSurface(a *Aim, hit *inspect.Hit) Thing {
	if onCap, capped := hit.Cap(s.model, a.Origin, a.Direction, a.Clip); capped && a.Caps {
		return Thing{Kind: OnPlane, Point: onCap, Normal: a.Clip.Vec3().Normalize().Mul(-1)}
	}
	point, normal := s.model.Reference(hit.Patch, hit.PatchUV[0], hit.PatchUV[1])
	f := s.faceOf(hit)
	if f.flat {
		return Thing{Kind: OnPlane, Point: f.motion.Point(point), Normal: f.motion.Vector(normal)}
	}
	return Thing{Kind: OnSurface, Point: f.motion.Point(point)}
}
