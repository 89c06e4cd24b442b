//go:build cgo

package cli

import (
	"image"
	"io"
	"runtime/debug"

	"tessview/gpu"
	"tessview/internal/parts"
	"tessview/internal/verify"
	"tessview/internal/window"
	"tessview/scenes"
)

func openWindow(models []string, reading scenes.Options, patterns parts.Patterns, flags *frameFlags, log io.Writer) error {
	return window.Run(window.Config{
		Models:        models,
		Options:       flags.options,
		Reading:       reading,
		Patterns:      patterns,
		Overlays:      flags.overlays,
		NetChosen:     flags.netChosen,
		OutlineChosen: flags.outlineChosen,
		Size:          flags.size,
		Samples:       flags.samples,
		Up:            flags.view.up,
		Camera:        flags.view.camera,
		Log:           log,
	})
}

// With more than manyPatches, an upload leaves tens of megabytes of garbage.
const manyPatches = 10_000

// withModel calls use with the frame's model uploaded to a context that needs no display.
func withModel(f frame, use func(*gpu.Renderer, *gpu.Model) error) error {
	context, err := gpu.NewContext()
	if err != nil {
		return err
	}
	defer context.Close()
	renderer, err := gpu.NewRenderer()
	if err != nil {
		return err
	}
	defer renderer.Close()
	model, err := renderer.Upload(f.scene.Model())
	if err != nil {
		return err
	}
	defer model.Close()
	if len(f.scene.Model().Patches) > manyPatches {
		debug.FreeOSMemory() // The picture and the driver's work then take the place of the upload's.
	}
	return use(renderer, model)
}

// withTarget is withModel with a target of the frame's size as well.
func withTarget(f frame, use func(*gpu.Renderer, *gpu.Model, *gpu.Target) error) error {
	return withModel(f, func(r *gpu.Renderer, m *gpu.Model) error {
		target, err := r.NewTarget(f.size.X, f.size.Y, f.samples)
		if err != nil {
			return err
		}
		defer target.Close()
		return use(r, m, target)
	})
}

func renderFrame(f frame) (picture *image.RGBA, limit gpu.Limit, err error) {
	err = withTarget(f, func(r *gpu.Renderer, m *gpu.Model, t *gpu.Target) error {
		if err := r.Draw(t, m, f.camera, f.options); err != nil {
			return err
		}
		picture = t.Image()
		r.Finish()
		stats, _ := r.Stats()
		limit = stats.Limit
		return nil
	})
	return picture, limit, err
}

func benchFrame(f frame, frames int) (result benchResult, err error) {
	err = withTarget(f, func(r *gpu.Renderer, m *gpu.Model, t *gpu.Target) error {
		cam := f.camera
		ms, err := medianMS(frames, func() error {
			defer r.Finish()
			cam.Distance *= 1 + 1e-9 // A move that no pixel shows has the frame planned afresh, as any other would.
			return r.Draw(t, m, cam, f.options)
		})
		stats, _ := r.Stats() // They are current after Finish.
		result = newBenchResult(r.Name(), ms, frames, stats)
		return err
	})
	return result, err
}

// verifyFrame checks the frame, and writes its triangles to dump unless that is nil.
func verifyFrame(f frame, dump io.Writer) (verifyResult, error) {
	var report verify.Report
	err := withModel(f, func(r *gpu.Renderer, m *gpu.Model) (err error) {
		report, err = verify.Run(r, m, verify.Config{Camera: f.camera, Size: f.size, Options: f.options, Dump: dump})
		return err
	})
	return verifyResult{
		OK:             report.OK,
		Renderer:       report.Renderer,
		Triangles:      report.Triangles,
		PositionError:  number(report.PositionError),
		NormalErrorDeg: number(report.NormalErrorDeg),
		PixelError:     number(report.PixelError),
		Gap:            number(report.Gap), GapPixels: number(report.GapPixels), Cracks: report.Cracks,
		TrimErrors:     report.TrimErrors,
		Limit:          report.Limit.String(),
		Failures:       append([]string{}, report.Failures...),
		positionLimit:  verify.MaxPositionError,
		normalLimitDeg: verify.MaxNormalErrorDeg,
	}, err
}
