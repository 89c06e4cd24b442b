package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"tessview/internal/affine"
	"tessview/internal/brep"
	"tessview/internal/inspect"
	"tessview/patch"
	"tessview/scenes"
	"tessview/vec"
)

type evalResult struct {
	Point    triple `json:"point"`
	Normal   triple `json:"normal"`
	Du       triple `json:"du"`
	Dv       triple `json:"dv"`
	Gaussian number `json:"gaussian"`
	Mean     number `json:"mean"`
	Flipped  bool   `json:"flipped"`
	Kept     bool   `json:"kept"`
}

func (r evalResult) rows() []row {
	return []row{
		{"point", r.Point.String()},
		{"normal", r.Normal.String()},
		{"du", r.Du.String()},
		{"dv", r.Dv.String()},
		{"gaussian", r.Gaussian.String()},
		{"mean", r.Mean.String()},
		{"flipped", strconv.FormatBool(r.Flipped)},
		{"kept", strconv.FormatBool(r.Kept)},
	}
}

// evalFlags name a place on a surface or on a curve.
type evalFlags struct {
	surface, curve *int
	uv             *vec.Vec2
	t              *float64
}

func newEvalCommand() *cobra.Command {
	var (
		out   printer
		flags evalFlags
	)
	cmd := takeModel(&cobra.Command{
		Use:   "eval MODEL (--surface I --uv U,V | --curve I --t T)",
		Short: "Evaluate a surface or a curve at one place",
		Long: `Print the point, derivatives and curvature of a surface or a curve, computed in
float64 by its own definition.

The parameters are in its own domain: 0 to 1 for a Bézier surface or curve, the
range of the knots for a NURBS, and 0 to the number of spans for a grid.`,
		Example: `  tessview eval teapot --surface 4 --uv 0.5,0.5
  tessview eval bspline-torus --uv 3,1.5 --json
  tessview eval circle --curve 0 --t 0.25`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.check(); err != nil {
				return err
			}
			scene, err := openModel(cmd, args[0], compact)
			if err != nil {
				return err
			}
			r, err := flags.evaluate(scene)
			if err != nil {
				return err
			}
			return out.print(cmd.OutOrStdout(), r)
		},
	})
	index := optional(wholeNumber(0, math.MaxInt32))
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(newValue(&flags.surface, "I", "", index), "surface", "which surface, counting from 0 (default 0)")
	cmd.Flags().Var(newValue(&flags.uv, "U,V", "", optional(parseUV)), "uv", "the parameters on the surface")
	cmd.Flags().Var(newValue(&flags.curve, "I", "", index), "curve", "which curve, counting from 0 (default 0)")
	cmd.Flags().Var(newValue(&flags.t, "T", "", optional(parseNumber)), "t", "the parameter on the curve")
	out.register(cmd)
	return cmd
}

func (f *evalFlags) check() error {
	onSurface, onCurve := f.surface != nil || f.uv != nil, f.curve != nil || f.t != nil
	switch {
	case onSurface && onCurve:
		return usagef("eval takes --surface and --uv, or --curve and --t, but not both")
	case f.uv == nil && f.t == nil:
		return usagef("eval needs a place: add --uv U,V for a surface, or --t T for a curve")
	}
	return nil
}

func (f *evalFlags) evaluate(scene *scenes.Scene) (result, error) {
	if f.t != nil {
		return evaluateCurve(scene, *cmp.Or(f.curve, new(int)), *f.t)
	}
	return evaluateSurface(scene, *cmp.Or(f.surface, new(int)), f.uv[0], f.uv[1])
}

func evaluateSurface(scene *scenes.Scene, index int, u, v float64) (evalResult, error) {
	if len(scene.Surfaces) == 0 {
		return evalResult{}, usagef("%s has no surfaces, only curves: use --curve I --t T", scene.Name)
	}
	top := brep.Of(scene.Model())
	own, instance := top.Locate(index)
	if own == brep.None {
		count, _ := inspect.Count(scene.Model())
		return evalResult{}, usagef("%s has no surface %d: it has %d, counted from 0", scene.Name, index, count)
	}
	surface := scene.Surfaces[own]
	if domain := surface.Domain(); !contains(domain, u, v) {
		return evalResult{}, usagef("--uv %g,%g is outside surface %d of %s, whose domain is %s",
			u, v, index, scene.Name, describeDomain(domain))
	}
	jet := surface.Eval(u, v)
	gaussian, mean := patch.Curvature(surface, u, v)
	normal, flipped := patch.Normal(surface, u, v), scene.Model().Flipped(int(own))
	if flipped {
		normal, mean = normal.Mul(-1), -mean
	}
	if motion := top.Motion(own, instance); motion != affine.Identity {
		jet.Point, jet.Du, jet.Dv, normal = motion.Point(jet.Point), motion.Vector(jet.Du), motion.Vector(jet.Dv), motion.Vector(normal)
	}
	trimmed, isTrimmed := surface.(*patch.Trimmed)
	return evalResult{
		Point:    tripleOf(jet.Point),
		Normal:   tripleOf(normal),
		Du:       tripleOf(jet.Du),
		Dv:       tripleOf(jet.Dv),
		Gaussian: number(gaussian),
		Mean:     number(mean),
		Flipped:  flipped,
		Kept:     !isTrimmed || trimmed.Region().Contains(u, v),
	}, nil
}

// contains reports whether (u, v) is in d. It allows for rounding, which can put a decimal such as
// 0.1,0.9 just beyond a triangle's long side.
func contains(d patch.Domain, u, v float64) bool {
	const slack = 1e-12
	nearU, nearV := d.Clamp(u, v)
	return math.Abs(u-nearU) <= slack*(d.U1-d.U0) && math.Abs(v-nearV) <= slack*(d.V1-d.V0)
}

func describeDomain(d patch.Domain) string {
	if d.Shape == patch.Triangle {
		return fmt.Sprintf("the triangle (%g,%g), (%g,%g), (%g,%g)", d.U0, d.V0, d.U1, d.V0, d.U0, d.V1)
	}
	return fmt.Sprintf("u from %g to %g and v from %g to %g", d.U0, d.U1, d.V0, d.V1)
}
