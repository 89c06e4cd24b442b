package viewer

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"tessview/gpu"
	"tessview/internal/hud"
	"tessview/vec"
)

// machine is how many milliseconds a frame takes at each quality.
type machine [len(drafts)]float64

var (
	quickMachine = machine{8, 4, 3, 2, 2, 2}
	slowMachine  = machine{386, 200, 95, 45, 22, 16}
)

// draw lets a frame go by, and returns its quality.
func (r *rig) draw(m machine) Quality {
	p := r.Pace()
	took := time.Duration(m[p.Quality] * float64(time.Millisecond))
	r.wait(took)
	r.Drew(p, took)
	return p.Quality
}

// turn drags for some frames with the button held, and returns their qualities.
func (r *rig) turn(m machine, frames int) (qualities []Quality) {
	r.Grab(LeftButton, false)
	for range frames {
		r.MoveCursor(r.cursor.Add(vec.Vec2{4, 0}))
		qualities = append(qualities, r.draw(m))
	}
	return qualities
}

func multisampledRig(t *testing.T) *rig {
	r := newRig(t)
	r.multisampled = true
	return r
}

func TestAMovingViewSettlesOnTheBestQualityThatKeepsUp(t *testing.T) {
	for m, want := range map[machine]Quality{
		quickMachine:                     Full,
		{29, 10, 5, 3, 2, 1}:             Full,
		{75, 19, 10, 6, 4, 3}:            1,
		{400, 9, 5, 3, 2, 1}:             1,
		slowMachine:                      4,
		{200, 100, 50, 5, 4, 3}:          3, // where the next better one looks within reach, and is not
		{1400, 1300, 900, 800, 700, 700}: cheapest,
	} {
		r := multisampledRig(t)
		r.draw(m)
		if got := r.turn(m, 100); slices.Min(got[12:]) != want || slices.Max(got[12:]) != want {
			t.Errorf("%v: got %v, want %d", m, got, want)
		}
	}
}

func TestLoneSlowFramesBringNoDraft(t *testing.T) {
	r, stalled := multisampledRig(t), machine{900}
	r.draw(stalled) // as when shaders are compiled
	r.draw(stalled)
	for range 5 {
		if got := append(r.turn(quickMachine, 1), r.turn(stalled, 1)...); slices.Max(got) != Full {
			t.Fatalf("got %v", got)
		}
	}
	if figures := r.HUD(gpu.Stats{}, Full).Figures; figures[len(figures)-1].Label != "Frame" {
		t.Errorf("the HUD says %v", figures)
	}
}

func TestNoiseDoesNotMakeTheQualityFlicker(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for full := 20.0; full < 1000; full *= 1.1 {
		r := multisampledRig(t)
		var got []Quality
		for range 300 {
			m := machine{full * (0.8 + 0.4*random.Float64())}
			for q := Full + 1; q <= cheapest; q++ {
				m[q] = m[q-1] / 2.5
			}
			got = append(got, r.turn(m, 1)...)
		}
		if changes := slices.Compact(got); len(changes) > 5 {
			t.Errorf("with full frames of %.0f ms the quality went %v", full, changes)
		}
	}
}

func TestDraftsEndWhenFullFramesAreQuickAgain(t *testing.T) {
	r := multisampledRig(t)
	r.turn(slowMachine, 20)
	for _, c := range []struct {
		full    float64
		drafted bool
	}{{386, true}, {28, true}, {20, false}} {
		r.Release(LeftButton)
		r.draw(machine{c.full})
		if got := r.turn(machine{c.full, 20, 20, 20, 20, 20}, 1)[0]; (got != Full) != c.drafted {
			t.Errorf("after a full frame of %v ms the quality is %d", c.full, got)
		}
	}
}

func TestOneSampleIsNoDraftOfOneSample(t *testing.T) {
	if got := newRig(t).turn(machine{40, 40, 5, 4, 3, 2}, 30); slices.Contains(got, 1) || got[29] != 2 {
		t.Errorf("got %v", got)
	}
}

func TestEveryMotionIsDraftedAndThenRests(t *testing.T) {
	pull := func(r *rig) { r.aimAtAHandle(); r.turn(slowMachine, 1); r.MoveCursor(vec.Vec2{}) }
	for name, move := range map[string]func(*rig){
		"a turn":   func(r *rig) { r.Grab(LeftButton, false); r.MoveCursor(vec.Vec2{9, 9}) },
		"a pan":    func(r *rig) { r.Grab(RightButton, false); r.MoveCursor(vec.Vec2{9, 9}) },
		"a zoom":   func(r *rig) { r.Scroll(1) },
		"a glide":  func(r *rig) { r.Press('7') },
		"a resize": func(r *rig) { r.Resize(image.Pt(500, 500)) },
		"a pull":   pull,
		"a weight": func(r *rig) { r.aimAtAHandle(); r.Scroll(1) },
		"a clip":   func(r *rig) { r.press('i', KeyPageUp) },
	} {
		r := rigWith(t, "teapot")
		r.turn(slowMachine, 20)
		r.Release(LeftButton)
		r.MoveCursor(vec.Vec2{1, 1})
		if r.press('w'); r.Pace().Moving {
			t.Fatal("the view moves after the button is released")
		}
		move(r)
		if r.Pace().Quality == Full {
			t.Errorf("%s is drawn in full", name)
		}
		for waited := time.Duration(0); r.Pace() != (Pace{}); {
			wait, coming := r.NextChange()
			wait = max(wait, time.Millisecond)
			waited += wait
			if !coming || waited > glideTime {
				t.Fatalf("%s is still a draft after %v; a change is coming: %v", name, waited, coming)
			}
			r.wait(wait)
		}
	}
}

func TestTheHUDSaysWhichPictureIsShowing(t *testing.T) {
	r := multisampledRig(t)
	r.turn(slowMachine, 5)
	for shown, want := range map[Quality]string{Full: "full", 1: "draft", 3: "draft 50%"} {
		if got := r.HUD(gpu.Stats{}, shown).Figures; !slices.Contains(got, hud.Figure{Label: "Picture", Value: want}) {
			t.Errorf("got %v, want %q", got, want)
		}
	}
}

func TestDraftsAreNeverFinerAndKeepTheirLinesWidth(t *testing.T) {
	for _, o := range []gpu.Options{{Scale: 2}, {Scale: 2, Level: 64}, {Scale: 2, Level: 1}, {Scale: 2, PixelError: 3e38}} {
		full := Drawing{image.Pt(1200, 1), 4, o}
		last := Full.Reduce(full)
		if last != full {
			t.Errorf("%+v in full is %+v", full, last)
		}
		for q := Full + 1; q <= cheapest; q++ {
			d := q.Reduce(full)
			finer := d.Size.X > last.Size.X || d.Options.Level > last.Options.Level || d.Options.PixelError < last.Options.PixelError
			invalid := d.Size.Y != 1 || (d.Options.Level == 0) != (o.Level == 0) || d.Options.PixelError > 3e38
			if finer || invalid || d.Samples != 1 || int(d.Options.Scale*600+0.5) != d.Size.X {
				t.Errorf("%+v follows %+v", d, last)
			}
			last = d
		}
	}
}
