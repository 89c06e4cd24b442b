//go:build cgo

package verify

import (
	"cmp"
	"image"
	"io"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/parallel"
)

// Config is the frame to check.
type Config struct {
	Camera  camera.Camera
	Size    image.Point
	Options gpu.Options
	// Dump, unless nil, receives the captured triangles as OBJ, in the model's coordinates.
	Dump io.Writer
}

// excuses explains each limit of adaptive tessellation.
var excuses = [...]string{
	gpu.PrecisionLimit: ", but this view is closer than float32 and the model's own gaps can resolve",
	gpu.BudgetLimit:    ", but that would take more triangles than the budget allows",
}

// Run captures a frame's triangles and judges them.
func Run(r *gpu.Renderer, m *gpu.Model, cfg Config) (Report, error) {
	j := judge{model: m.Source(), view: newView(cfg.Camera, cfg.Size), tolerances: tolerancesOf(m.Source())}
	seams, rims := newSeams(j.model), rims{}
	drawn := coverage{}
	dump := dumper{w: cfg.Dump, model: j.model}
	var worst errors
	report := Report{Renderer: r.Name()}
	var err error
	report.Limit, err = r.Capture(m, cfg.Camera, cfg.Size, cfg.Options, func(pieces []gpu.Piece) error {
		var jobs []gpu.Piece
		for _, p := range pieces {
			drawn.add(p)
			report.Triangles += len(p.Vertices) / 3
			seams.add(p)
			jobs = appendParts(jobs, p)
		}
		found, rimsFound := make([]errors, len(jobs)), make([][]rimSegment, len(jobs))
		parallel.Chunks(len(jobs), max(len(jobs)/16, 1), func(from, to int) {
			for i := from; i < to; i++ {
				rimsFound[i] = rimOf(jobs[i])
				found[i] = j.measure(jobs[i], rimsFound[i])
			}
		})
		for i, e := range found {
			worst.merge(e)
			rims.add(rimsFound[i])
		}
		return dump.write(pieces)
	})
	if err != nil {
		return Report{}, err
	}
	report.PositionError, report.NormalErrorDeg, report.PixelError = worst.position.value, worst.normal.value, worst.pixel.value
	report.Gap, report.GapPixels = worst.gap.value, worst.gapPixels.value
	sewnCracks, longest := rims.cracks(&j, cfg.Options.Level == 0)
	report.Cracks = seams.cracks(cfg.Options.Level == 0) + sewnCracks

	if report.PositionError > MaxPositionError {
		report.fail("a vertex is %.3g of the diagonal from the surface, %s; the limit is %g", report.PositionError, worst.position.where(), MaxPositionError)
	}
	if report.NormalErrorDeg > MaxNormalErrorDeg {
		report.fail("a normal is %.3g° off, %s; the limit is %g°", report.NormalErrorDeg, worst.normal.where(), MaxNormalErrorDeg)
	}
	if worst.projection.value > maxProjectionError {
		report.fail("a vertex is projected %.3g pixels from where it belongs, %s", worst.projection.value, worst.projection.where())
	}
	if report.Cracks > 0 {
		place := ""
		if sewnCracks > 0 {
			place = "; the longest between faces is " + longest.where()
		}
		report.fail("%d segments of seams have no partner, so the background may show through%s", report.Cracks, place)
	}
	if asked := cmp.Or(cfg.Options.PixelError, gpu.DefaultPixelError); cfg.Options.Level == 0 && report.PixelError > asked {
		report.fail("a triangle is %.3g pixels from the surface, %s; the limit is %g%s", report.PixelError, worst.pixel.where(), asked, excuses[report.Limit])
	}
	if p, ok := drawn.missing(&j, cfg.Options.Level == 0); ok {
		report.fail("%v was not drawn in full", p)
	}
	if report.TrimErrors, err = j.wrongPixels(r, m, cfg); report.TrimErrors > 0 {
		report.fail("%d pixels are on the wrong side of a trim, by more than a pixel%s", report.TrimErrors, excuses[report.Limit])
	}
	report.OK = len(report.Failures) == 0
	return report, err
}

// appendParts cuts a piece into parts small enough to share among the cores.
func appendParts(jobs []gpu.Piece, p gpu.Piece) []gpu.Piece {
	const most = 3 * 2048
	if p.Quad { // its rim must be that of the whole
		return append(jobs, p)
	}
	for rest := p.Vertices; len(rest) > 0; rest = rest[len(p.Vertices):] {
		p.Vertices = rest[:min(len(rest), most)]
		jobs = append(jobs, p)
	}
	return jobs
}
