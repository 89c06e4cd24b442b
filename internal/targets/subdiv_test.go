//go:build cgo

package targets

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"testing"

	"tessview/internal/cli"
	"tessview/scenes"
)

// The time runs from the file to the finished picture.
func BenchmarkRenderBigguy(b *testing.B) {
	args := []string{"render", corpusFile(b, "cage/bigguy.obj"), "-o", filepath.Join(b.TempDir(), "bigguy.png")}
	for b.Loop() {
		if code := cli.Run(args, io.Discard, io.Discard); code != 0 {
			b.Fatalf("exit code %d", code)
		}
	}
}

// terrain is an OBJ of about side × side quads. One in 49 is cut into triangles, which makes a tenth
// of the vertices extraordinary or next to a triangle.
func terrain(side int) []byte {
	var text bytes.Buffer
	for k := range (side + 1) * (side + 1) {
		x, y := float64(k%(side+1)), float64(k/(side+1))
		fmt.Fprintf(&text, "v %g %g %.6f\n", x, y, math.Sin(x)*math.Cos(0.7*y))
	}
	for k := range side * side {
		i, j := k%side, k/side
		a := j*(side+1) + i + 1
		if i%7 == 3 && j%7 == 3 {
			fmt.Fprintf(&text, "f %d %d %d\nf %d %d %d\n", a, a+1, a+side+2, a, a+side+2, a+side+1)
		} else {
			fmt.Fprintf(&text, "f %d %d %d %d\n", a, a+1, a+side+2, a+side+1)
		}
	}
	return text.Bytes()
}

// From text to welded patches, the time for each face should not grow with their number.
func BenchmarkOpenCage(b *testing.B) {
	for _, side := range []int{32, 100, 316} {
		text := terrain(side)
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			var faces, patches int
			for b.Loop() {
				m := must(scenes.Read(bytes.NewReader(text), "terrain")).Model()
				faces, patches = len(m.Surfaces), len(m.Patches)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*faces), "µs/face")
			b.ReportMetric(float64(patches), "patches")
		})
	}
}

func BenchmarkLimitEval(b *testing.B) {
	faces, i := must(scenes.Open(corpusFile(b, "cage/bigguy.obj"))).Surfaces, 0
	for b.Loop() {
		faces[i/64%len(faces)].Eval(float64(i%8)/7, float64(i/8%8)/7)
		i++
	}
}

// The rook has 280 creases of sharpness 7.9.
func BenchmarkRook(b *testing.B) {
	rook, dir := corpusFile(b, "cage/rookT.obj"), b.TempDir()
	for _, args := range [][]string{
		{"render", rook, "-o", filepath.Join(dir, "rook.png")}, {"verify", rook}, {"export", rook, "-o", filepath.Join(dir, "rook.stl")},
	} {
		b.Run(args[0], func(b *testing.B) {
			for b.Loop() {
				if code := cli.Run(args, io.Discard, io.Discard); code != 0 {
					b.Fatalf("exit code %d", code)
				}
			}
		})
	}
}
