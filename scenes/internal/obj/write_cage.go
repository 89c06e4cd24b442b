package obj

import (
	"fmt"
	"slices"

	"tessview/patch"
	"tessview/patch/subdiv"
)

// cage writes the cage whose faces are the surfaces from first on, and returns their number. The faces that
// are not among them become holes.
func (w *writer) cage(c *subdiv.Cage, contents *patch.Contents, first int) (count int) {
	d := c.Data()
	fmt.Fprintf(w.out, "\n# %s cage %s\n", marker, d.Scheme)
	// Points that nothing uses would not be read back.
	number := make([]int, len(d.Points))
	all := cage{}
	all.Data = d
	all.eachIndex(func(i *int) { number[*i] = 1 })
	for i, p := range d.Points {
		if number[i] != 0 {
			w.statement("v", p[:]...)
			number[i] = w.vertices
			w.vertices++
		}
	}
	for i, face := range d.Faces {
		if next := first + count; next < len(contents.Surfaces) && contents.Surfaces[next] == patch.Surface(c.Face(i)) {
			w.setLook(contents.SurfaceLook(next))
			count++
		} else if !c.Face(i).Hole() {
			d.Holes = append(d.Holes, i)
		}
		w.start("f", nil)
		for _, p := range face {
			w.integer(number[p] + 1)
		}
		w.finish()
	}
	for _, k := range d.Creases {
		w.statement(fmt.Sprintf("t crease 2/1/0 %d %d", number[k.From], number[k.To]), k.Sharpness)
	}
	for _, k := range d.Corners {
		w.statement(fmt.Sprintf("t corner 1/1/0 %d", number[k.Point]), k.Sharpness)
	}
	slices.Sort(d.Holes)
	for _, face := range d.Holes {
		fmt.Fprintln(w.out, "t hole 1/0/0", face)
	}
	w.rules(d.Rules)
	return count
}

func (w *writer) rules(r subdiv.Rules) {
	if r.Verbatim || r.Boundary != subdiv.EdgeAndCorner {
		fmt.Fprintln(w.out, "t interpolateboundary 1/0/0", slices.Index(boundaryRules[:], r.Boundary))
	}
	if r.Chaikin {
		fmt.Fprintln(w.out, "t creasemethod 0/0/1 chaikin")
	}
	if r.SmoothTriangles {
		fmt.Fprintln(w.out, "t smoothtriangles 0/0/1 smooth")
	}
}
