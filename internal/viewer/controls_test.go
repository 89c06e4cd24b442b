package viewer

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"tessview/gpu"
	"tessview/internal/framing"
	"tessview/internal/hud"
	"tessview/internal/testmodel"
	"tessview/scenes"
	"tessview/vec"
)

// paint lays the HUD out, as the window does after each event.
func (r *rig) paint() hud.Content {
	var h hud.HUD
	for range 2 {
		h.Panels(r.HUD(gpu.Stats{}, Full), r.size, 1)
		r.SetLayout(h.Layout(), r.size.X)
	}
	return r.HUD(gpu.Stats{}, Full)
}

func (r *rig) click(t *testing.T, kind, index int) Request {
	t.Helper()
	r.paint()
	region, ok := r.controls.layout.Of(hud.Target{Kind: kind, Index: index})
	if !ok {
		t.Fatalf("target %d of kind %d is not on the screen", index, kind)
	}
	r.wait(time.Second)
	middle := region.Rect.Min.Add(region.Rect.Max).Div(2)
	r.MoveCursor(vec.Vec2{float64(middle.X), float64(middle.Y)})
	r.Grab(LeftButton, false)
	return r.Release(LeftButton)
}

func (r *rig) detail(label string) string {
	for _, line := range r.paint().Side.Details.Lines {
		if line.Text == label {
			return line.Value
		}
	}
	return ""
}

func TestEveryButtonNamesItsKeyAndDoesTheSame(t *testing.T) {
	for _, b := range newRig(t).tools() {
		pressed, clicked := rigWith(t, "bezier"), rigWith(t, "bezier")
		want, got := pressed.Press(Key(b.Index)), clicked.click(t, keyTarget, b.Index)
		if got != want || pressed.options != clicked.options || pressed.side.open != clicked.side.open || b.Icon == hud.NoIcon || b.Key == "" || b.Tip == "" {
			t.Errorf("%+v does not do what its key does", b)
		}
	}
}

func TestTheHUDKeepsTheMouseFromTheModel(t *testing.T) {
	r := rigWith(t, "assembly")
	r.press(KeyTab)
	r.paint()
	before := r.Camera()
	r.dragAlong(LeftButton, false, vec.Vec2{600, 200}, vec.Vec2{100, 100})
	r.MoveCursor(vec.Vec2{600, 200})
	r.Scroll(-1)
	if c := r.paint(); r.Camera() != before || c.Side.List.First != 3 || r.Options().Filter != nil {
		t.Errorf("the list starts at %d; the camera moved: %v", c.Side.List.First, r.Camera() != before)
	}
}

func TestTheTriadGlidesToEachAxis(t *testing.T) {
	for ups := range 3 {
		for i := range 6 {
			r := rigWith(t, "teapot")
			r.press(slices.Repeat([]Key{'u'}, ups)...)
			for _, sign := range []float64{1, -1} {
				r.wait(time.Second)
				r.activate(hud.Target{Kind: axisTarget, Index: i}, false)
				_, moving := r.NextChange()
				r.wait(time.Second)
				if from := r.Camera().Eye().Sub(r.Camera().Target).Normalize(); !moving || from.Sub(triadAxis(i).Mul(sign)).Len() > 1e-9 {
					t.Errorf("up %s, axis %d: the eye is toward %v", r.upName(), i, from)
				}
			}
		}
	}
}

func TestAClickOnTheModelSelectsInALongTree(t *testing.T) {
	text := strings.Replace(testmodel.Subfigures(true, testmodel.Lattice(12)...), "2,2HMM", "1,2HIN", 1)
	scene, err := scenes.Options{Compact: true}.Read(strings.NewReader(text), "beads.igs")
	r := newRig(t)
	r.Resize(image.Pt(1200, 800))
	if err != nil || r.Show(Model{Scene: scene, Subject: framing.Of(scene.Model(), scene.Up, false)}) != nil {
		t.Fatal(err)
	}
	r.press(KeyTab)
	for x := 500.0; r.analysis.hit == nil; x++ {
		r.wait(time.Second)
		r.dragAlong(LeftButton, false, vec.Vec2{x, 300})
	}
	list, hit := r.paint().Side.List, *r.analysis.hit
	rows, _ := r.controls.layout.Of(list.Wheel)
	if i := slices.IndexFunc(list.Lines, func(l hud.Line) bool { return l.On }); i < 0 || i >= rows.Rows || list.Count != 1729 || len(list.Lines) > hud.MostLines {
		t.Errorf("line %d of %d from %d is lit", i, rows.Rows, list.First)
	}
	for label, want := range map[string]string{"Name": "bead", "Area": "12.566 in²", "Volume": "4.1888 in³", "Kind": "sphere", "Radius": "1 in"} {
		if got := r.detail(label); got != want {
			t.Errorf("%s is %q, want %q", label, got, want)
		}
	}
	showing := func(instance int32) gpu.Showing { return r.Options().Filter.Surface(hit.Surface, int(instance)) }
	if showing(hit.Instance) != gpu.Highlighted || showing(hit.Instance^1) != gpu.Shown {
		t.Error("the instance does not stand out")
	}
	r.press('j', 'f')
	r.wait(time.Second)
	if showing(hit.Instance^1) != gpu.Hidden || r.Camera().Target.Sub(hit.Point).Len() > 2*25.4 {
		t.Errorf("isolated and framed, the view is of %v and not %v", r.Camera().Target, hit.Point)
	}
	r.press('v')
	if r.dragAlong(LeftButton, false, vec.Vec2{600, 400}); r.analysis.hit != nil {
		t.Error("a hidden part was picked")
	}
}

func TestSectionsGoRoundTheAxesAndFlipInPlace(t *testing.T) {
	r := rigWith(t, "teapot")
	for _, want := range []string{"x", "y", "z", "view", "x"} {
		r.press('t')
		plane := r.options.Clip
		if got, _ := r.sectionName(); got != want || plane.Vec3().Dot(r.Camera().Eye())+plane[3] >= 0 {
			t.Errorf("along %s, want %s, with the plane %v", got, want, plane)
		}
	}
	r.placeSection(0.25)
	before := r.options.Clip
	r.press('r')
	box := r.Drawn().Bounds()
	if at, _ := r.sectionPosition(); math.Abs(at-0.25) > 1e-12 || r.options.Clip != before.Mul(-1) || math.Abs(-before[3]/before[0]-(0.75*box.Min[0]+0.25*box.Max[0])) > 1e-12 {
		t.Errorf("the plane %v is at %g", r.options.Clip, at)
	}
}

func TestTwoClicksMeasure(t *testing.T) {
	r := rigWith(t, "bilinear")
	r.press('m')
	corners := r.Drawn().Patches[0].Points
	for _, corner := range []int{0, 3} {
		clip := r.Camera().Projection(2, 1, 100).Mul4(r.Camera().View()).Mul4x1(corners[corner].Point.Vec4(1))
		r.MoveCursor(vec.Vec2{404 + 400*clip[0]/clip[3], 197 - 200*clip[1]/clip[3]})
		if p := r.HUD(gpu.Stats{}, Full).Pointing; p == nil || p.Label != "vertex" {
			t.Fatalf("near corner %d the cursor points at %+v", corner, p)
		}
		r.dragAlong(LeftButton, false, r.cursor)
	}
	d := corners[3].Point.Sub(corners[0].Point)
	rows := r.HUD(gpu.Stats{}, Full).Cards[0].Rows
	for label, want := range map[string]float64{"Distance": d.Len(), "Δx": d[0], "Δy": d[1], "Δz": d[2]} {
		if !slices.Contains(rows, hud.CardRow{Label: label, Value: r.unit().Length(want)}) {
			t.Errorf("no %s of %g in %v", label, want, rows)
		}
	}
}

func TestOnlyTheNewestWorkInTheBackgroundCounts(t *testing.T) {
	v, gate, got := New(Config{Background: true}), make(chan struct{}), []int{}
	var j job
	for i := range 4 {
		v.background.start(&j, func() func() {
			<-gate
			return func() { got = append(got, i) }
		})
	}
	close(gate)
	for j.running {
		<-v.News()
		v.Collect()
	}
	if !slices.Equal(got, []int{3}) {
		t.Errorf("got %v", got)
	}
}

func TestTheChooserTakesTypingAndPaths(t *testing.T) {
	d := newDesk(t)
	d.save("Quad.obj", squares(1))
	d.save("other.obj", squares(1))
	d.press(KeyOpen, 'q', 'x', KeyDelete)
	if got := d.Press(KeyEnter); got != OpenChosen || !strings.HasSuffix(d.Chosen(), "Quad.obj") || d.side.open {
		t.Errorf("request %d for %q", got, d.Chosen())
	}
	d.press(append([]Key{KeyOpen}, []Key("no/such")...)...)
	if got := d.Press(KeyEnter); got != Nothing || !strings.Contains(d.toast.text, "such") {
		t.Errorf("request %d, and the message %q", got, d.toast.text)
	}
}
