package boundary

import (
	"math"
	"testing"

	"tessview/internal/brep"
	"tessview/patch/curve"
	"tessview/patch/trim"
	"tessview/vec"
)

// plane is the unit square of z = 0, as a patch and as its region.
type plane struct{}

func (plane) Point(s, t float64) vec.Vec3           { return vec.Vec3{s, t} }
func (plane) At(s, t float64) (u, v float64)        { return s, t }
func (plane) Place(u, v float64) (float64, float64) { return u, v }

func TestLoopsEncloseWhatIsKept(t *testing.T) {
	axis := brep.Axis{To: 1, Knots: []float64{0, 1}, Stops: []float64{0, 1}, Length: 1, Waves: 1}
	sheet := &brep.Sheet{Cells: []brep.Cell{{Patch: plane{}, Region: plane{}}}, Axes: [2]brep.Axis{axis, axis}}
	disc := func(u, v, radius float64, hole bool) trim.Loop {
		c, _ := curve.NewArc(vec.Vec3{u, v}, vec.Vec3{radius}, vec.Vec3{0, radius}, 0, 2*math.Pi)
		return trim.Loop{Curves: []curve.Curve{c}, Hole: hole}
	}
	rim, _ := trim.Rectangle(0, 1, 0, 1)
	lens := 0.04 * (2*math.Acos(0.5) - math.Sqrt(3)/2)
	for name, c := range map[string]struct {
		loops          []trim.Loop
		area           float64
		count, pcurves int
	}{
		"a disc that grazes all sides": {[]trim.Loop{disc(0.5, 0.5, 0.5, false)}, math.Pi / 4, 1, 1},
		"a hole":                       {[]trim.Loop{rim, disc(0.5, 0.5, 0.2, true)}, 1 - 0.04*math.Pi, 2, 5},
		"a disc over a corner":         {[]trim.Loop{disc(1, 1, 0.5, false)}, math.Pi / 16, 1, 3},
		"holes that overlap":           {[]trim.Loop{rim, disc(0.6, 0.5, 0.2, true), disc(0.4, 0.5, 0.2, true)}, 1 - 0.08*math.Pi + lens, 2, 7},
	} {
		region, err := trim.NewRegion(c.loops...)
		if err != nil {
			t.Fatal(err)
		}
		loops, area, pcurves := Loops(sheet, region), 0.0, 0
		for _, loop := range loops {
			for k, p := range loop {
				const steps = 2000
				for i := range steps {
					area += p.Whole().At(float64(i) / steps).Cross(p.Whole().At(float64(i+1) / steps))[2] / 2
				}
				if gap := p.Whole().At(1).Sub(loop[(k+1)%len(loop)].Whole().At(0)).Len(); gap > 1e-7 {
					t.Errorf("%s: a loop has a gap of %g", name, gap)
				}
				pcurves++
			}
		}
		if math.Abs(area-c.area) > 1e-5 || len(loops) != c.count || pcurves != c.pcurves {
			t.Errorf("%s: %d loops of %d pcurves enclose %g, want %g", name, len(loops), pcurves, area, c.area)
		}
	}
}
