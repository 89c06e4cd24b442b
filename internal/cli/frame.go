package cli

import (
	"cmp"
	"image"
	"image/color"

	"github.com/spf13/cobra"

	"tessview/camera"
	"tessview/gpu"
	"tessview/internal/framing"
	"tessview/internal/hud"
	"tessview/internal/inspect"
	"tessview/internal/slack"
	"tessview/internal/viewer"
	"tessview/patch"
	"tessview/scenes"
)

const (
	maxSamples = 32
	// maxFrameSamples bounds width × height × samples. Colour and depth then take 2 GiB, which
	// is enough for an 8K picture with 8 samples.
	maxFrameSamples = 1 << 28
)

var shades = func() (all choices[gpu.Shade]) {
	for s := gpu.ShadeStudio; s <= gpu.ShadeMax; s++ {
		all = append(all, choice[gpu.Shade]{s.String(), s})
	}
	return all
}()

// frameFlags say what a picture looks like. Every command that draws has all of them.
type frameFlags struct {
	view             viewFlags
	size             image.Point
	samples          int
	options          gpu.Options
	background       *color.RGBA // clear for none
	overlays         viewer.Overlays
	edges, wireframe bool
	netChosen        bool // --control-net was given, as true or false
	outlineChosen    bool // and --outline
}

// frame is all that is needed to draw a model once.
type frame struct {
	scene   *scenes.Scene
	camera  camera.Camera
	size    image.Point
	samples int
	options gpu.Options
	legends []hud.Card
}

func (f *frameFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(newValue(&f.options.Level, "N", "", wholeNumber(1, gpu.MaxLevel)), "level", "segments along each side of every patch, from 1 to 64 (default: adaptive)")
	flags.Var(newValue(&f.options.PixelError, "PX", "0.5", parsePositive), "pixel-error", "how far adaptive triangles may be from the surface, in pixels")
	flags.Var(newValue(&f.size, "WxH", "1280x800", parseSize), "size", "width and height of the picture")
	flags.Var(newValue(&f.samples, "N", "4", wholeNumber(1, maxSamples)), "samples", "samples in each pixel; 1 turns antialiasing off")
	f.view.register(flags)
	flags.Var(newValue(&f.background, "RRGGBB", "", optional(parseBackground)), "background", "a plain background colour, or none for a transparent picture (default: the studio's backdrop)")
	flags.Var(newValue(&f.options.Shade, "MODE", shades[0].name, shades.parse), "shade", "how surfaces are coloured: "+shades.String())
	flags.BoolVar(&f.options.Outline, "outline", false, "draw lines along the faces' edges (default: for STEP and IGES)")
	flags.BoolVar(&f.edges, "edges", false, "draw the triangles' edges on the shaded surface")
	flags.BoolVar(&f.wireframe, "wireframe", false, "draw only the triangles' edges")
	flags.BoolVar(&f.options.ControlNet, "control-net", false, "draw the control points and the lines between them (default: as the model asks)")
	flags.BoolVar(&f.options.Normals, "normals", false, "draw the normals")
	flags.BoolVar(&f.overlays.Seams, "seams", false, "colour the patches' edges by their continuity")
	flags.BoolVar(&f.overlays.Comb, "comb", false, "draw a curvature comb on each curve")
	flags.Var(newValue(&f.options.CurvatureRange, "K", "", parsePositive), "curvature-range", "the curvature that gets the strongest colours (default: from the model)")
	flags.Var(newValue(&f.options.Clip, "A,B,C,D", "", parsePlane), "clip", "hide surfaces and lines where Ax + By + Cz + D < 0")
	flags.BoolVar(&f.options.Caps, "caps", true, "close the solids that are clipped, in their own colours")
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("shade", cobra.FixedCompletions(shades.names(), cobra.ShellCompDirectiveNoFileComp))
}

// resolve checks the flags against one another, and completes f.options.
func (f *frameFlags) resolve(cmd *cobra.Command) error {
	f.netChosen, f.outlineChosen = cmd.Flags().Changed("control-net"), cmd.Flags().Changed("outline")
	f.options.Background, f.options.Transparent = f.background, f.background != nil && f.background.A == 0
	switch {
	case f.edges && f.wireframe:
		return usagef("--edges and --wireframe cannot be used together")
	case f.options.Level != 0 && cmd.Flags().Changed("pixel-error") && f.options.Shade != gpu.ShadeError:
		return usagef("--level draws uniformly and --pixel-error adaptively: choose one")
	case f.edges:
		f.options.Style = gpu.ShadedEdges
	case f.wireframe:
		f.options.Style = gpu.Wireframe
	}
	if f.size.X*f.size.Y > maxFrameSamples/f.samples {
		return usagef("%dx%d with %d samples in each pixel is over the limit of %d samples: lower --size or --samples",
			f.size.X, f.size.Y, f.samples, maxFrameSamples)
	}
	return f.view.check()
}

// open returns the frame that the flags describe, of the model with that name.
func (f *frameFlags) open(cmd *cobra.Command, name string) (frame, error) {
	if err := f.resolve(cmd); err != nil {
		return frame{}, err
	}
	held := compact
	if f.options.ControlNet || f.options.Normals {
		held = flat
	}
	scene, err := openModel(cmd, name, held)
	if err != nil {
		return frame{}, err
	}
	if !f.outlineChosen {
		f.options.Outline = scene.ShowOutline
	}
	if !f.netChosen {
		f.options.ControlNet = scene.ShowNet
	}
	view, err := f.view.camera(framing.Of(scene.Model(), scene.Up, f.options.ControlNet), float64(f.size.X)/float64(f.size.Y))
	if err == nil {
		scene, err = slack.ForView(scene, slack.View{Camera: view, Size: f.size, PixelError: cmp.Or(f.options.PixelError, gpu.DefaultPixelError)})
	}
	if err != nil {
		return frame{}, err
	}
	legends := f.annotate(scene.Model())
	return frame{scene: scene, camera: view, size: f.size, samples: f.samples, options: f.options, legends: legends}, nil
}

// annotate completes f.options with what depends on the model, and returns the legends.
func (f *frameFlags) annotate(model *patch.Model) []hud.Card {
	var marks gpu.Marks
	var seams *inspect.SeamReport
	if f.overlays.Seams {
		seams = inspect.Seams(model)
		marks = seams.Marks()
	}
	if f.overlays.Comb {
		marks = append(marks, inspect.Combs(model)...)
	}
	if marks != nil {
		f.options.Marks = &marks
	}
	if f.options.CurvatureRange == 0 {
		f.options.CurvatureRange = gpu.CurvatureRange(model, f.options.Shade)
	}
	return viewer.Legends(model, f.options, seams)
}
