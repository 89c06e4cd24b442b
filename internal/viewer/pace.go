package viewer

import (
	"cmp"
	"time"
)

const (
	// SlowFrame is the longest that a moving view should take to draw.
	SlowFrame = 30 * time.Millisecond
	// quickFrame is what a draft should take, which leaves a slow machine time to put it on the screen.
	// A full frame that is as quick ends the drafts; the gap to SlowFrame is the hysteresis.
	quickFrame = SlowFrame * 4 / 5
	// quickRun is how many drafts in a row must leave room for a better one before that is tried.
	quickRun = 3
	// A view rests once it has been still for as long as a full frame takes, within these bounds. That
	// frame holds up the next move, so a slow one should not start between two notches of the wheel.
	leastRest, mostRest = 120 * time.Millisecond, 300 * time.Millisecond
)

// pace chooses the quality of a moving view from the times of the frames before.
type pace struct {
	quality Quality
	// last is the time of the frame before at that quality, or 0. One slow frame proves nothing: it
	// may have compiled a shader, or waited for another program.
	last  time.Duration
	quick int           // how many drafts in a row left room for a better one
	full  time.Duration // the last full frame's time
	// room is the time under which each draft leaves room for a better one; 0 means half of quickFrame.
	// Each attempt lowers it until the view rests, so that two qualities cannot keep taking turns.
	room [len(drafts)]time.Duration
}

func (p *pace) change(to Quality) { p.quality, p.last, p.quick = to, 0, 0 }

// rested takes the time of a full frame of a still view. Only that can end the drafts.
func (p *pace) rested(took time.Duration) {
	p.full = took
	clear(p.room[:])
	if took < quickFrame {
		p.change(Full)
	}
	if p.quality == Full {
		p.last = took
	}
}

// moved takes the time of a moving frame. First is the best draft that saves anything.
func (p *pace) moved(took time.Duration, first Quality) {
	best := min(took, p.last)
	p.last = took
	allowed := quickFrame
	if p.quality == Full {
		p.full, allowed = took, SlowFrame
	}
	switch {
	case best > allowed && p.quality < cheapest:
		next := max(p.quality+1, first)
		// Skipping on the hope of a third, not a half, errs on the side of the better picture.
		for best /= 3; best > quickFrame && next < cheapest; best /= 3 {
			next++
		}
		p.change(next)
	case p.quality > first && took < cmp.Or(p.room[p.quality], quickFrame/2):
		p.quick++
		if p.quick == quickRun {
			p.room[p.quality] = took / 2
			p.change(p.quality - 1)
		}
	default:
		p.quick = 0
	}
}

// stir notes that the view, or the shape in it, has just moved and may go on.
func (v *Viewer) stir() {
	v.restsAt = v.now().Add(min(max(v.pace.full, leastRest), mostRest))
}

// Pace is what the next frame should be.
type Pace struct {
	Quality Quality
	Moving  bool
}

// Pace returns the quality to draw with now. Tell [Viewer.Drew] how long that took.
func (v *Viewer) Pace() Pace {
	if now := v.now(); now.Before(v.restsAt) || now.Before(v.glide.end) {
		return Pace{v.pace.quality, true}
	}
	return Pace{}
}

// Drew takes the time from the start of a frame until it was finished.
func (v *Viewer) Drew(p Pace, took time.Duration) {
	switch {
	case !p.Moving:
		v.pace.rested(took)
	case v.multisampled:
		v.pace.moved(took, Full+1)
	default:
		v.pace.moved(took, Full+2)
	}
}
