package inspect

import (
	"image/color"
	"math"

	"tessview/gpu"
	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/spatial"
	"tessview/patch"
	"tessview/vec"
)

// maxLines bounds the straight lines in the marks of a report.
const maxLines = 400_000

// classColours differ in lightness as well as in hue, and none is told from another by red against green.
var classColours = [...]color.NRGBA{
	open: {255, 255, 255, 255},
	g0:   {200, 20, 90, 255},
	g1:   {250, 235, 60, 255},
	g2:   {50, 160, 255, 255},
}

// stroke is a piece of an edge, to be drawn.
type stroke struct {
	track
	class class
	// part has the track in each of its instances.
	part *brep.Part
}

// Marks returns the edges as polylines, a mark for each class that has any. The more edges there are
// the coarser they get; if that is not enough, the smoothest classes are thinned.
func (r *SeamReport) Marks() gpu.Marks { return r.MarksOf(nil) }

// MarksOf is Marks for the edges of the surfaces that shown, unless nil, chooses in each instance of their part.
func (r *SeamReport) MarksOf(shown func(surface, instance int32) bool) gpu.Marks {
	var counts, strides, seen [absent]int
	total := 0
	for _, batch := range r.strokes {
		for i := range batch {
			n := len(batch[i].part.Instances)
			counts[batch[i].class], total = counts[batch[i].class]+n, total+n
		}
	}
	left := maxLines
	for c, n := range counts {
		share := left - (len(counts)-1-c)*maxLines/16 // each later class keeps a little
		strides[c] = max((n+share-1)/share, 1)
		left -= (n + strides[c] - 1) / strides[c]
	}
	most := min(max(maxLines/max(total, 1), 1), 48)
	var nets [absent]patch.Net
	var line []vec.Vec3
	for _, batch := range r.strokes {
		for i := range batch {
			s := &batch[i]
			instances, stride := s.part.Instances, strides[s.class]
			first := (stride - seen[s.class]%stride) % stride
			seen[s.class] += len(instances)
			if first < len(instances) {
				line = s.polyline(line[:0], r.model, most)
			}
			for k := first; k < len(instances); k += stride {
				if shown == nil || s.shown(int32(k), shown) {
					addPolyline(&nets[s.class], line, &instances[k].Motion)
				}
			}
		}
	}
	var marks gpu.Marks
	for c := len(nets) - 1; c >= 0; c-- { // the worst go on top
		if len(nets[c].Lines) > 0 {
			marks = append(marks, gpu.Mark{Net: nets[c], Colour: classColours[c], Width: [...]float64{2.5, 3, 2.5, 2}[c]})
		}
	}
	return marks
}

// shown asks about the stroke's surface in one instance, as [Sight.Shown] is asked.
func (s *stroke) shown(instance int32, ask func(surface, instance int32) bool) bool {
	surface := s.surface
	if own := s.part.Instances[instance].Surfaces; instance > 0 && own != nil {
		return ask(own[0], 0)
	}
	return ask(surface, instance)
}

// drawnSag is about how far a drawn line may be from its edge, as a share of the diagonal.
const drawnSag = 3e-5

func addPolyline(net *patch.Net, line []vec.Vec3, motion *affine.Map) {
	for i, p := range line {
		net.Points = append(net.Points, motion.Point(p))
		if i > 0 {
			net.Lines = append(net.Lines, [2]int{len(net.Points) - 2, len(net.Points) - 1})
		}
	}
}

// polyline appends the points of the stroke's first instance, with at most so many lines for each of its spans.
func (s *stroke) polyline(line []vec.Vec3, m *patch.Model, most int) []vec.Vec3 {
	stops := []float64{0, 1}
	if s.arc.Pcurve != nil && most > 1 {
		samples := s.arc.Samples()
		stops = stops[:1]
		for _, at := range samples[1 : len(samples)-1] {
			stops = append(stops, s.arc.Share(at.T))
		}
		stops, most = append(stops, 1), max(most/4, 1)
	}
	line = append(line, s.point(0))
	for k, to := range stops[1:] {
		from, n := stops[k], 1
		if most > 1 {
			n += spatial.Bin(math.Sqrt(s.sag(from, to)/(drawnSag*m.Bounds().Diagonal())), most)
		}
		for i := 1; i <= n; i++ {
			line = append(line, s.point(from+(to-from)*float64(i)/float64(n)))
		}
	}
	return line
}

// sag returns the greatest distance of a part of the track from its chord, as far as three samples show it.
func (k *track) sag(from, to float64) (most float64) {
	start := k.point(from)
	chord := k.point(to).Sub(start)
	for _, t := range [...]float64{0.21, 0.5, 0.77} {
		offset := k.point(from + t*(to-from)).Sub(start)
		along := min(max(offset.Dot(chord)/(chord.LenSqr()+math.SmallestNonzeroFloat64), 0), 1)
		most = max(most, offset.Sub(chord.Mul(along)).Len())
	}
	return most
}
