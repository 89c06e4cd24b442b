package inspect

import (
	"image/color"
	"math"

	"tessview/gpu"
	"tessview/internal/spatial"
	"tessview/patch"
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
}

// Marks returns the edges as polylines, a mark for each class that has any. The more edges there are
// the coarser they get; if that is not enough, the smoothest classes are thinned.
func (r *SeamReport) Marks() gpu.Marks {
	var counts, strides, seen [absent]int
	total := 0
	for _, batch := range r.strokes {
		for i := range batch {
			counts[batch[i].class]++
		}
		total += len(batch)
	}
	left := maxLines
	for c, n := range counts {
		share := left - (len(counts)-1-c)*maxLines/16 // each later class keeps a little
		strides[c] = max((n+share-1)/share, 1)
		left -= (n + strides[c] - 1) / strides[c]
	}
	most := min(max(maxLines/max(total, 1), 1), 48)
	var nets [absent]patch.Net
	for _, batch := range r.strokes {
		for i := range batch {
			s := &batch[i]
			if seen[s.class]++; (seen[s.class]-1)%strides[s.class] == 0 {
				s.draw(r.model, &nets[s.class], most)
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

// draw adds at most so many lines to a net: enough to be within about 3e-5 of the diagonal.
func (k *track) draw(m *patch.Model, net *patch.Net, most int) {
	chord, n := arc{track: *k, from: k.point(m, 0), to: k.point(m, 1)}, 1
	if most > 1 {
		n = 1 + spatial.Bin(math.Sqrt(chord.sag(m)/(3e-5*m.Bounds().Diagonal())), most)
	}
	net.Points = append(net.Points, chord.from)
	for i := 1; i <= n; i++ {
		net.Points = append(net.Points, k.point(m, float64(i)/float64(n)))
		net.Lines = append(net.Lines, [2]int{len(net.Points) - 2, len(net.Points) - 1})
	}
}
