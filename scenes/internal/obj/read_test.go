package obj

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/readtest"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

const (
	corners = "v 0 0 0\nv 2 0 0\nv 0 3 0\nv 2 3 0\n"
	body    = "cstype bspline\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 0 1 1\nparm v 0 0 1 1\nend\n"
	square  = corners + body
)

// edited returns square with pairs of old and new text replaced.
func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(square) }

var read = readtest.Format{Detect: Detect, Read: Read}.MustRead

func fixture(t testing.TB) []byte { return []byte(readtest.Load(t, "testdata/kinds.obj")) }

func wantPoint(t *testing.T, what string, got, want vec.Vec3) {
	t.Helper()
	if !(got.Sub(want).Len() <= 1e-13*(1+want.Len())) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestEveryType(t *testing.T) {
	r := read(t, string(fixture(t)))
	if len(r.Curves) != 5 || len(r.Surfaces) != 2 || len(r.Warnings) != 0 {
		t.Fatalf("%d curves, %d surfaces, warnings %v", len(r.Curves), len(r.Surfaces), r.Warnings)
	}
	for x := 0.0; x <= 1; x += 0.125 {
		if radius := r.Curves[0].Eval(x).Point.Len(); math.Abs(radius-1) > 1e-15 {
			t.Errorf("the arc has radius %v", radius)
		}
		for i, c := range r.Curves[1:] {
			wantPoint(t, fmt.Sprint("curve ", i+1), c.Eval(2*x).Point, vec.Vec3{2 * x, 4 * x * x, 0})
		}
		for i, s := range r.Surfaces {
			wantPoint(t, fmt.Sprint("surface ", i), s.Eval(x, 0.3).Point, vec.Vec3{x, 0.3, 0.3 * x})
		}
	}
	if got := r.CurveLook(0).Group + r.CurveLook(4).Group + r.SurfaceLook(1).Group; got != "samplerparabolassaddles" {
		t.Errorf("groups: %s", got)
	}
}

// Cardinal splines reproduce quadratics, so homogeneous samples of one give that rational surface.
func TestRationalCardinalSurface(t *testing.T) {
	exact := func(u, v float64) (vec.Vec3, float64) {
		w := 4 + u*u + v
		return vec.Vec3{u / w, v / w, u * v * v / w}, w
	}
	var points, refs strings.Builder
	for k := range 5 * 6 {
		p, w := exact(float64(k%5-1), float64(k/5-1))
		fmt.Fprintln(&points, "v", p[0], p[1], p[2], w)
		fmt.Fprint(&refs, " ", k+1)
	}
	const matrix = " 0 -.5 1 -.5 1 0 -2.5 1.5 0 .5 2 -1.5 0 0 -.5 .5\n"
	for _, kind := range []string{"cardinal\n", "bmatrix\ndeg 3 3\nstep 1 1\nbmat u" + matrix + "bmat v" + matrix} {
		s := read(t, points.String()+"cstype rat "+kind+"surf 0 2 0.5 3"+refs.String()+"\nparm u 0 1 2\nparm v 0 1 2 3\n").Surfaces[0]
		for x := 0.25; x <= 1; x += 0.125 {
			want, _ := exact(2*x, 3.5-3*x)
			wantPoint(t, kind, s.Eval(2*x, 3.5-3*x).Point, want)
		}
	}
}

func TestTaylorSpansMayJump(t *testing.T) {
	c := read(t, corners+"cstype taylor\ndeg 1\ncurv 0 6 1 2 3 2\nparm u 0 2 6\n").Curves[0]
	wantPoint(t, "first span", c.Eval(1).Point, vec.Vec3{1, 0, 0})
	wantPoint(t, "second span", c.Eval(3).Point, vec.Vec3{0.5, 3, 0})
}

func TestAsPeopleSaveIt(t *testing.T) {
	for name, text := range map[string]string{
		"long line":             edited("1 2 3 4", "1 2"+strings.Repeat(" ", 70000)+"3 4"),
		"continued":             edited("1 2 3 4", "1 2 \\\n 3 \\ \n4"),
		"continued after digit": edited("1 2 3 4", "-4\\\n-3\\\n-2 -1"),
		"continued before CRLF": edited("1 2 3 4", "1 2\\\r\n3 4", "\n", "\r\n"),
		"continued keyword":     edited("surf ", "surf\\\n"),
		"continued comment":     edited("deg", "# from C:\\a \\\n  2.obj, \\\n 3.obj\ndeg"),
		"comment ends in path":  "# C:\\models\\\n" + square,
		"texture and normal":    edited("1 2 3 4", "1/1/1 2//1 3/1 -1/-1/-1"),
		"no end":                edited("\nend\n", ""),
		"vertices last":         body + corners,
		"title":                 "Plate 2\n" + square,
		"title like a keyword":  "Surf board\n" + square,
		"capitals":              strings.ToUpper(square),
		"commas":                edited(" ", ","),
		"commas and blanks":     edited(" ", ", "),
		"commas in numbers":     edited("v 2 3 0", "v 2,3,0", "u 0 0 1 1", "u 0,0,1,1"),
		"semicolons":            edited(" ", ";"),
		"tabs and comments":     edited(" ", "\t", "\n", " # so\n\n"),
		"Fortran":               edited("v 2 3", "v 0.2D1 30d-1"),
		"range of zeros":        edited("surf 0 1 0 1", "surf 0 0 0 0"),
		"rounded range":         edited("surf 0 1 0 1", "surf 0 0.9999999 0 1.0000001"),
		"weights without rat":   edited("v 2 3 0", "v 2 3 0 5"),
		"appearance":            "mtllib a.mtl\nusemtl a\nvn 0 0 1\nvt 0 0\ns off\nstech cparma 1 1\n" + square,
	} {
		t.Run(name, func(t *testing.T) {
			r := read(t, text)
			if len(r.Surfaces) != 1 || len(r.Warnings) != 0 || r.Surfaces[0].Domain() != (patch.Domain{U1: 1, V1: 1}) {
				t.Fatalf("surfaces %v, warnings %v", r.Surfaces, r.Warnings)
			}
			wantPoint(t, "point", r.Surfaces[0].Eval(0.25, 0.5).Point, vec.Vec3{0.5, 1.5, 0})
		})
	}
}

func TestRangeInsideTheKnots(t *testing.T) {
	for _, pairs := range [][]string{nil, {"bspline", "bezier", "0 0 1 1", "0 1"}} {
		m := read(t, edited(append(pairs, "surf 0 1 0 1", "surf 0.25 0.75 0 0.5")...)).Convert()
		if math.Abs(m.Area()-1.5) > 1e-9 {
			t.Errorf("area %v, want 1.5", m.Area())
		}
		wantPoint(t, "corner", m.Bounds().Max, vec.Vec3{1.5, 1.5, 0})
	}
}

func TestZeroWeightHasNoInfluence(t *testing.T) {
	c := read(t, "v 0 0 0\nv 5 5 5 0\nv 2 0 0\ncstype rat bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1").Curves[0]
	wantPoint(t, "middle", c.Eval(0.5).Point, vec.Vec3{1, 0, 0})
}

func TestNames(t *testing.T) {
	for names, want := range map[string]string{
		`g left\wing`: `left\wing`, "g Blend#7\ng": "Blend#7", "g a b # both": "a b", "o hull": "hull",
		"g layer\no hull": "layer", "g a\x1bb": "a b",
	} {
		if got := read(t, names+"\n"+square).SurfaceLook(0).Group; got != want {
			t.Errorf("%q: group %q, want %q", names, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		square + "l 1 2 3\nl 2 3 4\nt crease 2/1/0 0 1 2":        "[line 11: left out: polylines (2) line 13: left out: subdivision tags without faces (1)]",
		edited("end", "trim 0 1 1\nhole 0 1 2\nhole 0 1 3\nend"): "[line 10: left out: trim loops that name none of the file's 0 curv2 curves (3)]",
		square + "sphere 1":             `[line 11: left out: unknown statements "sphere" (1)]`,
		"w 0 0 0\n" + square:            `[line 1: left out: unknown statements "w" (1)]`,
		square + "# tessview: up 0 0 0": "[line 11: left out: tessview comments that are not understood (1)]",
		edited("surf 0 1", "surf 0 2"):  "[line 7: cut back: ranges that reach past the parm values (1)]",
		edited("surf 0 1", "surf 1 2"):  "[line 7: replaced by the whole domain: ranges outside the parm values (1)]",
	} {
		if got := fmt.Sprint(read(t, text).Warnings); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	var many strings.Builder
	for i := range 400 {
		fmt.Fprint(&many, " ", i)
	}
	for want, text := range map[string]string{
		`line 2: expected a coordinate, found "2,5" with a decimal comma`: edited("v 2 0 0", "v 2,5 0,0 0,0"),
		`line 1: expected a coordinate, found "nan"`:                      edited("v 0 0 0\nv 2", "v nan 0 0\nv 2"),
		"line 2: expected a coordinate, found the end of the line":        edited("v 2 0 0", "v 2 0"),
		`line 5: expected bezier, bspline, cardinal, taylor or bmatrix`:   edited("bspline", "nurbs"),
		`line 6: expected a degree from 1 to 31, found "1000000000"`:      edited("deg 1", "deg 1000000000"),
		"line 6: surface 0: expected a cstype":                            edited("cstype bspline\n", ""),
		"line 7: surface 0: expected a deg with a degree in v":            edited("deg 1 1", "deg 1"),
		"line 7: surface 0: expected one of the file's 4 v vertices":      edited("3 4", "3 5"),
		"line 7: expected one of the 4 vertices so far, found -5":         edited("3 4", "3 -5"),
		"line 7: surface 0: expected 2 by 2 control points":               edited("3 4", "3"),
		"line 7: surface 0: expected parm u to increase":                  edited("bspline", "bezier"),
		"line 7: surface 0: expected a step in u":                         edited("bspline", "bmatrix"),
		"line 7: surface 0: in u: knot":                                   edited("u 0 0 1 1", "u 0 2 1 1"),
		"denominator reach zero":                                          edited("bspline", "rat bspline", "v 2 3 0", "v 2 3 0 -1"),
		`line 8: expected a keyword, found "3"`:                           edited(" 3 4", "\n3 4"),
		"line 11: expected curv or surf":                                  square + "parm u 0 1",
		"line 11: the 1st curv2: expected one of the file's 0 vp":         square + "curv2 1 2",
		"found none; left out: polylines (1)":                             corners + "l 1 2 3",
		"line 7: the model's patches have at least 116294656 control points": corners + "cstype bspline\ndeg 31 31\nsurf 0 0 0 0" + strings.Repeat(" 1", 368*368) +
			"\nparm u" + many.String() + "\nparm v" + many.String(),
	} {
		_, err := Read([]byte(text))
		if !errors.As(err, new(*source.Error)) || !strings.Contains(err.Error(), want) || !Detect([]byte(text)) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOtherFormatsAreNotDetected(t *testing.T) {
	for _, text := range []string{"", "1\n1 1\n0 0 0\n", "BEZ113\n0 0 0\n", "# v 1 2 3\n", "Group 1 v\n", "v shaped hull\n1\n"} {
		if Detect([]byte(text)) {
			t.Errorf("detected %q", text)
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	text := fixture(t)
	for n := range text {
		r, err := Read(text[:n])
		if err != nil {
			if !errors.As(err, new(*source.Error)) {
				t.Errorf("%d bytes: %v is no source.Error", n, err)
			}
			continue
		}
		begun := bytes.Count(text[:n], []byte("\ncurv")) + bytes.Count(text[:n], []byte("\nsurf"))
		if m := r.Convert(); len(m.Curves)+len(m.Surfaces) != begun {
			t.Errorf("%d bytes: %d curves and %d surfaces, want %d in all", n, len(m.Curves), len(m.Surfaces), begun)
		}
	}
}

// Run it with -fuzzminimizetime 0: Go spends up to a minute on shrinking each new input, and counts
// no executions meanwhile.
func FuzzRead(f *testing.F) {
	f.Add(fixture(f))
	f.Add([]byte(square))
	f.Add([]byte(cut(ring(-9, .9)+ring(.4, .6), "trim 0 2 1 2 4 1\nhole 4 0 2")))
	f.Add([]byte(corners + "f 1 2 4 3\nf 2 1 -1\nt crease 2/1/0 0 1 2.5\n"))
	f.Add([]byte("# tessview: colour ff8000\n" + edited("bspline", "rat bspline", "v 2 3 0", "v 2 3 0 2")))
	f.Fuzz(func(t *testing.T, text []byte) {
		Detect(text)
		r, err := Read(text)
		if err != nil {
			if !errors.As(err, new(*source.Error)) {
				t.Fatalf("%v is no source.Error", err)
			}
			return
		}
		if _, err := r.BuildCages(subdiv.Automatic, 0); err != nil {
			return
		}
		r.Convert()
		_ = Write(io.Discard, &r.Contents, r.Up) // It may refuse, but not panic.
	})
}
