//go:build cgo

package gpu_test

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"tessview/gpu"
	"tessview/internal/verify"
	"tessview/patch"
	"tessview/scenes"
)

var vertexLine = regexp.MustCompile(`(?m)^v \S+ \S+ \S+`)

// scaled returns a scene enlarged about the origin, by way of the vertices of its OBJ.
func scaled(scene *scenes.Scene, scale float64) *patch.Model {
	var text bytes.Buffer
	if err := scene.WriteOBJ(&text); err != nil {
		panic(err)
	}
	return must(scenes.Read(strings.NewReader(vertexLine.ReplaceAllStringFunc(text.String(), func(line string) string {
		var x, y, z float64
		must(fmt.Sscanf(line, "v %g %g %g", &x, &y, &z))
		return fmt.Sprintf("v %v %v %v", scale*x, scale*y, scale*z)
	})), "scaled.obj")).Model()
}

func TestVerifyGivesTheSameAnswersAtEveryScale(t *testing.T) {
	r := newRenderer(t)
	all := []*scenes.Scene{must(scenes.Read(strings.NewReader(tent), "tent")), must(scenes.Open("testdata/verify_large_cage.obj"))}
	for _, name := range []string{"teapot", "bilinear", "triangle", "kappa", "bspline-torus", "sphere", "trimmed", "loop"} {
		all = append(all, must(scenes.Open(name)))
	}
	for _, scene := range all {
		// Close to an extraordinary point, a cage's slack is most of its pixel error.
		judge := func(scale float64) (reports [3]verify.Report) {
			m := must(r.Upload(scaled(scene, scale)))
			defer m.Close()
			cam := home(m)
			reports[0] = check(r, m, cam, gpu.Options{})
			cam.Ortho = true
			reports[1] = check(r, m, cam, gpu.Options{})
			if cam.Ortho, cam.Distance = false, cam.Distance/500; len(m.Source().Vertices) > 0 {
				cam.Target = m.Source().Vertices[0]
				for _, p := range m.Source().Patches {
					if p.Slack > 0 {
						cam.Target = p.Points[0].Point
					}
				}
			}
			reports[2] = check(r, m, cam, gpu.Options{})
			return reports
		}
		want := judge(1)
		// These are 1e-6 and 1e6 as powers of two, which round nothing, and so break no tie another way.
		for _, scale := range []float64{0x1p-20, 0x1p20} {
			for view, got := range judge(scale) {
				got.Gap /= scale
				if !got.OK || !reflect.DeepEqual(got, want[view]) {
					t.Errorf("%s at scale %g, view %d: got %+v, want %+v", scene.Name, scale, view, got, want[view])
				}
			}
		}
	}
}
