package obj

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strconv"
	"strings"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Write writes each surface as one surf and each curve as one curv, but the faces of a cage as
// polygons. An up of zero is left out.
func Write(out io.Writer, contents *patch.Contents, up vec.Vec3) error {
	w := writer{out: bufio.NewWriter(out)}
	fmt.Fprintln(w.out, "# Free-form curves and surfaces, written by tessview")
	if up != (vec.Vec3{}) {
		w.statement("# "+marker+" up", up[:]...)
	}
	if contents.Resolution > 0 {
		w.statement("# "+marker+" resolution", contents.Resolution)
	}
	for i := 0; i < len(contents.Surfaces); i++ {
		s := contents.Surfaces[i]
		if face, ok := s.(*subdiv.Face); ok {
			i += w.cage(face.Cage(), contents, i) - 1
			continue
		}
		if err := w.surface(s, contents.SurfaceLook(i)); err != nil {
			return fmt.Errorf("surface %d: %w", i, err)
		}
	}
	for i, c := range contents.Curves {
		f, err := curveForm(c)
		if err != nil {
			return fmt.Errorf("curve %d: %w", i, err)
		}
		w.element(&f, contents.CurveLook(i))
	}
	return w.out.Flush()
}

// writer leaves errors to its buffer, which keeps the first for Flush.
type writer struct {
	out  *bufio.Writer
	line []byte
	// The v, vp and curv2 statements so far.
	vertices, parameters, planeCurves int
	look                              patch.Look
}

// net writes the control points of f, with so many coordinates, and its cstype. It returns the
// values for parm.
func (w *writer) net(f *form, keyword string, coordinates int) (parmU, parmV []float64) {
	rational := slices.ContainsFunc(f.Points, func(c patch.Weighted) bool { return c.Weight != 1 })
	cstype, fields := "cstype ", coordinates
	if rational {
		cstype, fields = "cstype rat ", coordinates+1
	}
	for _, c := range f.Points {
		x := c.Point.Vec4(c.Weight)
		x[coordinates] = c.Weight
		w.statement(keyword, x[:fields]...)
	}
	kind, parmU, parmV := bspline, f.KnotsU, f.KnotsV
	if f.bezier {
		kind, parmU, parmV = bezier, flatAxis.parm, flatAxis.parm
	}
	w.statement(cstype + string(kind))
	return parmU, parmV
}

func (w *writer) element(f *form, look patch.Look, loops ...loop) {
	fmt.Fprintln(w.out)
	w.setLook(look)
	parmU, parmV := w.net(f, "v", 3)
	if d := f.domain(); f.DegreeV == 0 {
		w.statement("deg", float64(f.DegreeU))
		w.references(&w.vertices, len(f.Points), "curv", d.U0, d.U1)
		w.statement("parm u", parmU...)
	} else {
		w.statement("deg", float64(f.DegreeU), float64(f.DegreeV))
		w.references(&w.vertices, len(f.Points), "surf", d.U0, d.U1, d.V0, d.V1)
		w.statement("parm u", parmU...)
		w.statement("parm v", parmV...)
	}
	for _, l := range loops {
		w.loop(l)
	}
	w.statement("end")
}

// plainName replaces what would start a comment or continue the line.
var plainName = strings.NewReplacer("#", "_", `\`, "/")

func (w *writer) setLook(look patch.Look) {
	if look.Group = source.CleanName(look.Group); look.Group != w.look.Group {
		if strings.HasSuffix(look.Group, `\`) || nameComment.MatchString(" "+look.Group) {
			fmt.Fprintf(w.out, "g %s\n# %s group %q\n", plainName.Replace(look.Group), marker, look.Group)
		} else {
			fmt.Fprintln(w.out, strings.TrimSpace("g "+look.Group))
		}
	}
	if c := look.Colour; c != w.look.Colour {
		value := fmt.Sprintf("%x", []byte{c.R, c.G, c.B, c.A})
		if c == (color.RGBA{}) {
			value = "none"
		}
		fmt.Fprintln(w.out, "#", marker, "colour", strings.TrimSuffix(value, "ff"))
	}
	w.look = look
}

func (w *writer) statement(start string, numbers ...float64) {
	w.start(start, numbers)
	w.finish()
}

// references writes a statement that ends with the numbers of the latest count vertices.
func (w *writer) references(counter *int, count int, start string, numbers ...float64) {
	w.start(start, numbers)
	for range count {
		*counter++
		w.integer(*counter)
	}
	w.finish()
}

func (w *writer) integer(n int) {
	w.space()
	w.line = strconv.AppendInt(w.line, int64(n), 10)
}

func (w *writer) start(start string, numbers []float64) {
	w.line = append(w.line, start...)
	for _, x := range numbers {
		w.space()
		w.line = strconv.AppendFloat(w.line, x, 'g', -1, 64)
	}
}

// space sets words apart. It continues a long statement on a new line, for readers with fixed buffers.
func (w *writer) space() {
	const width = 100 // more than a vertex needs before its weight
	if len(w.line) > width {
		w.line = append(w.line, ` \`...)
		w.finish()
	}
	w.line = append(w.line, ' ')
}

func (w *writer) finish() {
	w.line = append(w.line, '\n')
	_, _ = w.out.Write(w.line)
	w.line = w.line[:0]
}
