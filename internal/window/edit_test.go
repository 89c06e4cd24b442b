//go:build cgo

package window_test

import (
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"testing"

	"tessview/scenes"
	"tessview/vec"
)

// A sheet from -1 to 1 with 3 × 3 control points. The middle one appears in the window's middle.
const sheet = `v -1 -1 0
v 0 -1 0
v 1 -1 0
v -1 0 0
v 0 0 0
v 1 0 0
v -1 1 0
v 0 1 0
v 1 1 0
cstype bezier
deg 2 2
surf 0 1 0 1 1 2 3 4 5 6 7 8 9
parm u 0 1
parm v 0 1
end
`

var middle = image.Pt(320, 240)

// writeModel makes a file in a folder of its own, and returns its path.
func writeModel(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// editFile opens a file from above, at 100 pixels to the unit, and returns its path.
func editFile(t *testing.T, text string, more ...string) (*app, string) {
	path := writeModel(t, "sheet.obj", text)
	return launch(t, append(fromAbove(path), more...)...), path
}

func fromAbove(path string) []string {
	return []string{"--control-net", "--ortho", "--fov", "90", "--eye", "0,0,2.4", "--target", "0,0,0", "--up", "0,1,0", path}
}

// wantSaved saves, and checks the middle control point and the surface's point that it pulls.
func (a *app) wantSaved(path string, control, point vec.Vec3) {
	a.t.Helper()
	a.press("ctrl+s")
	a.wantLog("Saved " + path)
	scene, err := scenes.Open(path)
	check(a.t, err)
	s := scene.Surfaces[0]
	if got, at := s.ControlNet().Points[4], s.Eval(0.5, 0.5).Point; math.Max(got.Sub(control).Len(), at.Sub(point).Len()) > 1e-9 {
		a.t.Errorf("%s has the control point %v and the point %v, want %v and %v", path, got, at, control, point)
	}
}

func TestDragLockWeighUndoAndSave(t *testing.T) {
	a, path := editFile(t, sheet)
	saved := func(suffix string) string { return filepath.Join(filepath.Dir(path), "sheet-edited"+suffix+".obj") }
	opening := a.look()
	a.drag(leftButton, middle, image.Pt(340, 220), image.Pt(360, 200))
	a.wantTitle("edited")
	a.awaitChange("a drag", opening)
	a.wantSaved(saved(""), vec.Vec3{0.4, 0.4}, vec.Vec3{0.1, 0.1})

	a.press("ctrl+z x")
	a.drag(leftButton, middle, image.Pt(360, 200))
	a.wantSaved(saved("-2"), vec.Vec3{0.4, 0}, vec.Vec3{0.1, 0})

	// With weight 2 the middle point's share grows from 1/4 to 2/5.
	a.scroll(wheelUp, 4, image.Pt(360, 240))
	a.press("ctrl+z ctrl+y")
	a.wantSaved(saved("-3"), vec.Vec3{0.4, 0}, vec.Vec3{0.16, 0})

	if text, err := os.ReadFile(path); err != nil || string(text) != sheet {
		t.Errorf("the source was changed: %v", err)
	}
	a.press("q")
	a.wantCleanExit()
}

func TestNothingDiscardsEditsUnasked(t *testing.T) {
	a, path := editFile(t, sheet, "teapot")
	a.drag(leftButton, middle, image.Pt(360, 200))
	a.wantTitle("edited")
	a.press("q Escape Right Escape")
	still := a.await("the sheet", func(picture) bool { return true })

	check(t, os.WriteFile(path, rectangle(4), 0o600))
	a.await("a question", func(p picture) bool { return p.differences(still, p.Rect) > 1000 })
	a.press("Escape")
	a.wantTitle("sheet.obj", "edited")
	a.wantSaved(filepath.Join(filepath.Dir(path), "sheet-edited.obj"), vec.Vec3{0.4, 0.4}, vec.Vec3{0.1, 0.1})

	a.press("ctrl+z Right Delete")
	a.wantTitle("teapot")
	a.press("q")
	a.wantCleanExit()
}

func TestInspectionKeysChangeThePicture(t *testing.T) {
	a := launch(t, "subdiv-cube", "--control-net=false", "--samples", "1")
	last := a.look()
	a.drag(leftButton, image.Pt(300, 230))
	last = a.awaitChange("a click", last)
	for _, key := range []string{"d", "s", "g", "i", "Prior", "period", "period", "comma"} {
		a.press(key)
		last = a.awaitChange(key, last)
	}
}

func TestBackspaceDiscardsAsAMacsDeleteKey(t *testing.T) {
	a, _ := editFile(t, sheet)
	a.drag(leftButton, middle, image.Pt(360, 200))
	a.wantTitle("edited")
	a.press("q BackSpace")
	a.wantCleanExit()
}

// Two flat cubic strips meet smoothly at x = 0. A point beside the join is at (0.5, 0).
func TestShiftKeepsAJoinSmooth(t *testing.T) {
	var text string
	for _, left := range []float64{-1.5, 0} {
		for k := range 8 {
			text += fmt.Sprintf("v %g %d 0\n", left+float64(k%4)/2, -k/4)
		}
		text += "cstype bezier\ndeg 3 1\nsurf 0 1 0 1 -8 -7 -6 -5 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n"
	}
	a, path := editFile(t, text)
	a.xdo("keydown shift")
	a.drag(leftButton, image.Pt(370, 240), image.Pt(370, 210))
	a.xdo("keyup shift")
	a.press("ctrl+s")
	a.wantLog("Saved ")
	scene, err := scenes.Open(filepath.Join(filepath.Dir(path), "sheet-edited.obj"))
	check(t, err)
	before, after := scene.Surfaces[0].Eval(1, 0).Du.Normalize(), scene.Surfaces[1].Eval(0, 0).Du.Normalize()
	if want := (vec.Vec3{0.5, 0.3}).Normalize(); before.Sub(want).Len() > 1e-9 || after.Sub(want).Len() > 1e-9 {
		t.Errorf("the tangents at the join are %v and %v, want %v", before, after, want)
	}
}

func TestTargetsKeepTheirSizeOnADenseScreen(t *testing.T) {
	d := newDesktop(t)
	d.setDPI(192)
	path := writeModel(t, "sheet.obj", sheet)
	a := d.launch(append(fromAbove(path), "--size", "320x240")...)
	if a.size != image.Pt(640, 480) {
		t.Fatalf("at 200%% the window is %v", a.size)
	}
	// Five pixels are within a click's slop, and fourteen within reach of the point.
	a.drag(leftButton, middle, middle.Add(image.Pt(0, 5)))
	a.drag(leftButton, middle.Add(image.Pt(14, 0)), middle.Add(image.Pt(54, 0)))
	a.wantSaved(filepath.Join(filepath.Dir(path), "sheet-edited.obj"), vec.Vec3{0.4, 0}, vec.Vec3{0.1, 0})
}
