package viewer

import (
	"cmp"
	"fmt"

	"tessview/gpu"
)

// styles names each style of drawing, and says which follows it.
var styles = map[gpu.Style]struct {
	name string
	next gpu.Style
}{
	gpu.Shaded:      {"shaded", gpu.ShadedEdges},
	gpu.ShadedEdges: {"edges", gpu.Wireframe},
	gpu.Wireframe:   {"wireframe", gpu.Shaded},
}

func (v *Viewer) nextStyle() { v.options.Style = styles[v.options.Style].next }

// firstLevel is the uniform level that the keys step from, until one has been chosen.
const firstLevel = 16

func (v *Viewer) adaptive() bool { return v.options.Level == 0 }

func (v *Viewer) setLevel(level int) {
	v.level = min(max(level, 1), gpu.MaxLevel)
	v.options.Level = v.level
}

func (v *Viewer) pixelError() float64 { return cmp.Or(v.options.PixelError, gpu.DefaultPixelError) }

func (v *Viewer) pixelErrorText() string { return fmt.Sprintf("%.3g px", v.pixelError()) }

// The keys keep the pixel error between these.
const leastPixelError, mostPixelError = 1.0 / 32, 64

// scalePixelError also switches to adaptive levels, the only ones that it affects.
func (v *Viewer) scalePixelError(factor float64) {
	now := v.pixelError()
	v.options.Level, v.options.PixelError = 0, min(max(now*factor, min(now, leastPixelError)), max(now, mostPixelError))
}

// OpensWithNet reports whether a model that has this wish opens with its control net shown. The
// user's choice, once made, wins.
func (v *Viewer) OpensWithNet(wish bool) bool {
	if v.netChosen {
		return v.options.ControlNet
	}
	return wish
}

func (v *Viewer) toggleNet() { v.options.ControlNet, v.netChosen = !v.options.ControlNet, true }

func (v *Viewer) toggleOutline() { v.options.Outline, v.outlineChosen = !v.options.Outline, true }
