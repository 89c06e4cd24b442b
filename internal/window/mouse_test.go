//go:build cgo

package window_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Places of controls in a window of 640×480, at a scale of 1.
var (
	openButton, exportButton, screenshotButton = image.Pt(318, 34), image.Pt(347, 34), image.Pt(376, 34)
	edgesButton, sectionButton, measureButton  = image.Pt(443, 34), image.Pt(510, 34), image.Pt(539, 34)
	panelButton, helpHint                      = image.Pt(606, 34), image.Pt(520, 446)
	viewTab, toolsTab, lessonsTab              = image.Pt(412, 79), image.Pt(465, 79), image.Pt(528, 79)
)

// sideLine returns a place in a line of the side panel.
func sideLine(line, x int) image.Point { return image.Pt(x, 117+26*line) }

func (a *app) click(places ...image.Point) {
	a.t.Helper()
	for _, p := range places {
		a.xdo("mousemove %d %d click 1", p.X, p.Y)
	}
}

// clickAndAwait clicks, and waits until the window has changed and rests.
func (a *app) clickAndAwait(p image.Point) picture {
	a.t.Helper()
	before := a.look()
	a.click(p)
	return a.await(fmt.Sprint("a change after a click at ", p), func(q picture) bool { return q.differences(before, q.Rect) > 200 })
}

// count returns how many pixels left of the side panel pass a test.
func (p picture) count(pass func(r, g, b int) bool) (n int) {
	for y := 110; y < p.Rect.Dy()-130; y++ {
		for x := range 320 {
			if c := p.RGBAAt(x, y); pass(int(c.R), int(c.G), int(c.B)) {
				n++
			}
		}
	}
	return n
}

func orange(r, _, b int) bool { return r > b+40 }
func blue(r, _, b int) bool   { return b > r+60 }

// bricks returns an OBJ file of flat, named squares in a column, each 1 wide and 1 from the next.
func bricks(names ...string) string {
	text := "cstype bezier\ndeg 1 1\n"
	for i, name := range names {
		text += fmt.Sprintf("g %s\nv 0 %d 0\nv 1 %[2]d 0\nv 0 %d 0\nv 1 %[3]d 0\nsurf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n", name, 2*i, 2*i+1)
	}
	return text
}

// overBricks sees two of them left of the side panel, at 60 pixels to a unit: x = 0 is at 140, and y = 0 at 330.
func overBricks(path string) []string {
	return []string{path, "--eye", "3,1.5,4", "--target", "3,1.5,0", "--up", "0,1,0", "--fov", "90", "--level", "1", "--samples", "1"}
}

func TestPartsAreSelectedHiddenExportedAndStayHiddenOnAReload(t *testing.T) {
	path := writeModel(t, "bricks.obj", bricks("low", "high"))
	a := launch(t, overBricks(path)...)
	both := a.clickAndAwait(panelButton).count(orange)
	half := func(n int) bool { return within(n, both/2, both/10) }

	a.click(image.Pt(170, 300))
	a.await("the low brick in blue", func(p picture) bool {
		return half(p.count(blue)) && half(p.count(orange)) && blue(colourAt(p, 170, 310))
	})
	if _, _, lit := colourAt(a.look(), 500, sideLine(2, 0).Y); lit < 60 {
		t.Error("its row is not lit")
	}
	a.click(sideLine(3, 450))
	a.await("the high brick in blue", func(p picture) bool { return blue(colourAt(p, 170, 180)) && orange(colourAt(p, 170, 300)) })
	a.click(sideLine(2, 602)) // the low one's eye
	a.await("one brick", func(p picture) bool { return half(p.count(orange) + p.count(blue)) })

	a.click(exportButton)
	a.wantLog("Exported tessview-bricks-001.obj: 2 triangles")
	text, err := os.ReadFile(filepath.Join(a.dir, "tessview-bricks-001.obj"))
	check(t, err)
	if !strings.Contains(string(text), "g high") || strings.Contains(string(text), "g low") {
		t.Errorf("the export is:\n%s", text)
	}

	check(t, os.WriteFile(path, []byte(bricks("high", "low")), 0o600))
	a.await("the high brick in the low one's place", func(p picture) bool {
		r, g, b := colourAt(p, 170, 180)
		return half(p.count(orange)+p.count(blue)) && r+g+b == 0
	})
	a.click(sideLine(0, 510))
	a.await("both again", func(p picture) bool { return within(p.count(orange)+p.count(blue), both, both/10) })
}

func colourAt(p picture, x, y int) (r, g, b int) {
	c := p.RGBAAt(x, y)
	return int(c.R), int(c.G), int(c.B)
}

func TestHideOnTheCommandLineCanBeUndone(t *testing.T) {
	a := launch(t, append(overBricks(writeModel(t, "bricks.obj", bricks("low", "high"))), "--hide", "H*")...)
	one := a.look().count(orange)
	a.press("b")
	a.await("both bricks", func(p picture) bool { return within(p.count(orange), 2*one, one/10) })
}

func TestThePanelSetsTheLevelAndOpensALesson(t *testing.T) {
	a := launch(t, "bezier", "--samples", "1")
	a.clickAndAwait(panelButton)
	a.clickAndAwait(viewTab)
	a.click(sideLine(1, 550))
	a.wantTitle("level 16")
	a.drag(leftButton, sideLine(2, 450), sideLine(2, 420), image.Pt(100, 300))
	a.wantTitle("level 1")
	a.clickAndAwait(lessonsTab)
	a.click(sideLine(1, 400))
	a.wantTitle("bilinear")
	top := a.look()
	a.scroll(wheelDown, 1, sideLine(1, 400))
	a.awaitChange("the wheel", top)
	a.click(sideLine(1, 400))
	a.wantTitle("triangle")
}

func TestToolbarHelpAndTriad(t *testing.T) {
	a := launch(t, "--level", "3", "--samples", "1")
	opening := a.look()
	a.xdo("mousemove %d %d", edgesButton.X, edgesButton.Y)
	a.await("a tooltip", func(p picture) bool { return p.differences(opening, image.Rect(330, 55, 560, 90)) > 2000 })
	a.click(edgesButton)
	a.awaitChange("the edges' button", opening)
	a.click(edgesButton, edgesButton, screenshotButton)
	a.wantLog("Saved tessview-teapot-001.png")

	a.press("7")
	a.awaitChange("7", opening)
	a.press("1")
	front := a.await("the front", func(p picture) bool { return p.silhouette().area > 0 })
	a.click(image.Pt(598, 414)) // z, which points up
	above := a.awaitChange("a click on z", front)
	if s := above.silhouette(); s.area <= front.silhouette().area {
		t.Errorf("from above the teapot covers %d pixels, and from the front %d", s.area, front.silhouette().area)
	}

	a.clickAndAwait(helpHint)
	a.scroll(wheelDown, 30, image.Pt(450, 300))
	a.await("the end of the help", func(picture) bool { return true })
	a.click(image.Pt(450, 434)) // its last row
	a.wantCleanExit()
}

func TestASectionHasACapAndFollowsItsSlider(t *testing.T) {
	a := launch(t, "sphere", "--eye", "1,-6,0", "--target", "1,0,0", "--ortho", "--samples", "1")
	whole := a.look()
	cut := a.clickAndAwait(sectionButton)
	if left, right := cut.RGBAAt(130, 240), cut.RGBAAt(250, 280); left != right || left.R == 0 || whole.RGBAAt(130, 240) == whole.RGBAAt(250, 280) {
		t.Errorf("the cap has the colours %v and %v", left, right)
	}
	lit := func(r, g, b int) bool { return r+g+b > 0 }
	a.clickAndAwait(panelButton)
	a.clickAndAwait(toolsTab)
	a.drag(leftButton, sideLine(3, 470), sideLine(3, 523))
	a.await("a smaller cap", func(p picture) bool { return p.count(lit) > 0 && p.count(lit) < cut.count(lit)/2 })
	a.click(sideLine(2, 585))
	a.await("the other side", func(p picture) bool { return within(p.count(lit), whole.count(lit), 300) })
}

func TestMeasuringShowsACardAndALine(t *testing.T) {
	a := launch(t, overBricks(writeModel(t, "bricks.obj", bricks("low", "high")))...)
	a.clickAndAwait(measureButton)
	a.click(image.Pt(203, 273), image.Pt(197, 207)) // near two corners that face each other
	a.await("a line between the corners", func(p picture) bool {
		r, g, _ := colourAt(p, 200, 226)
		beside, _, _ := colourAt(p, 204, 228)
		return r > 200 && g > 170 && beside == 0 && p.RGBAAt(560, 290).B > 0
	})
	a.press("Escape Escape")
	a.wantCleanExit()
}

func TestAFileOpensFromTheList(t *testing.T) {
	a := launch(t, "--level", "2")
	check(t, os.Mkdir(filepath.Join(a.dir, "Quarry"), 0o700))
	check(t, os.WriteFile(filepath.Join(a.dir, "Quarry", "кирпич.obj"), []byte(bricks("low")), 0o600))
	before := a.look()
	a.press("ctrl+o")
	list := a.awaitChange("Ctrl+O", before)
	a.press("q u a Return")
	a.awaitChange("entering the folder", list)
	a.click(sideLine(3, 450))
	a.wantTitle("кирпич.obj")
	a.clickAndAwait(openButton)
	a.press("Escape q")
	a.wantCleanExit()
}

func TestControlsAreWhereTheyShowOnADenseScreen(t *testing.T) {
	d := newDesktop(t)
	d.setDPI(192)
	a := d.launch("bilinear", "--size", "512x384", "--level", "1", "--samples", "1")
	// The HUD is a little smaller in so small a window, and keeps to its top right corner.
	dense := func(p image.Point) image.Point { return image.Pt(1024-(640-p.X)*1024/560, p.Y*1024/560) }
	a.clickAndAwait(dense(panelButton))
	a.clickAndAwait(dense(lessonsTab))
	a.click(dense(sideLine(2, 400)))
	a.wantTitle("bezier")
}
