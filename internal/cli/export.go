package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"tessview/internal/brep"
	"tessview/internal/memory"
	"tessview/internal/slack"
	"tessview/patch/mesh"
	"tessview/scenes"
	"tessview/vec"
)

// maxMeshLevel is where one patch alone has about 32 million triangles.
const maxMeshLevel = 4096

// With more than manySurfaces, garbage would take a hundred megabytes.
const manySurfaces = 5000

type exportResult struct {
	Triangles        int    `json:"triangles"`
	Vertices         int    `json:"vertices"`
	Deviation        number `json:"deviation"`
	OpenEdges        int    `json:"open_edges"`
	NonmanifoldEdges int    `json:"nonmanifold_edges"`
	MeshMS           number `json:"mesh_ms"`
}

func (r exportResult) rows() []row {
	return []row{
		{"triangles", strconv.Itoa(r.Triangles)},
		{"vertices", strconv.Itoa(r.Vertices)},
		{"deviation", r.Deviation.String()},
		{"open edges", strconv.Itoa(r.OpenEdges)},
		{"non-manifold edges", strconv.Itoa(r.NonmanifoldEdges)},
		{"meshed in", fmt.Sprintf("%.1f ms", r.MeshMS)},
	}
}

// exportFlags say how fine a mesh is, and where it goes.
type exportFlags struct {
	output  string
	format  *mesh.Format
	options mesh.Options
	yUp     bool
	up      vec.Vec3 // zero for the scene's own
	out     printer
}

func newExportCommand() *cobra.Command {
	var f exportFlags
	cmd := takeModel(&cobra.Command{
		Use:   "export MODEL -o F",
		Short: "Write a triangle mesh as OBJ, STL, PLY or GLB",
		Long: `Write the surfaces as a triangle mesh, in the format that F's extension names:
.obj, .stl, .ply or .glb. The mesh is adaptive, and stays within the tolerance
of the surfaces. Trimmed faces are sewn where they meet, and closed models give
watertight meshes. It needs no OpenGL.`,
		Example: `  tessview export teapot -o teapot.glb --y-up
  tessview export sphere -o sphere.stl --tolerance 0.0005
  tessview export teapot -o light.obj --max-triangles 5000 --json
  tessview export torus --level 8 --format ply -o - > torus.ply`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.resolve(cmd); err != nil {
				return err
			}
			return f.export(cmd, args[0])
		},
	})
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "the file `F` to write, or - for standard output")
	flags.Var(newValue(&f.options.Tolerance, "D", "", parsePositive), "tolerance", "how far the mesh may be from the surfaces, in model units (default: 1/1000 of the box's diagonal)")
	flags.Var(newValue(&f.options.AngleDeg, "DEG", "", parseAngle), "angle", "also limit how far the normal turns within a triangle")
	flags.Var(newValue(&f.options.MaxTriangles, "N", "", wholeNumber(1, mesh.TriangleLimit)), "max-triangles", "find the finest mesh with at most this many triangles")
	flags.Var(newValue(&f.options.Level, "N", "", wholeNumber(1, maxMeshLevel)), "level", "a uniform mesh instead, with this many segments along each side of every patch")
	flags.Var(newValue(&f.format, "NAME", "", optional(mesh.ParseFormat)), "format", "obj, stl, ply or glb (default: by F's extension)")
	flags.BoolVar(&f.yUp, "y-up", false, "in a GLB, turn the model's up axis to glTF's, which is y")
	addUpFlag(flags, &f.up)
	f.out.register(cmd)
	return cmd
}

func parseAngle(text string) (float64, error) {
	degrees, err := parsePositive(text)
	if err != nil || degrees > 180 {
		return 0, errors.New("expected an angle above 0 and up to 180 degrees")
	}
	return degrees, nil
}

// resolve checks the flags against one another, and settles the format.
func (f *exportFlags) resolve(cmd *cobra.Command) error {
	named, err := mesh.ParseFormat(filepath.Ext(f.output))
	switch o := f.options; {
	case f.output == "":
		return usagef("export needs a file to write: add -o F.obj, F.stl, F.ply or F.glb")
	case err != nil && f.format == nil:
		return usagef("%q names no mesh format: end it in .obj, .stl, .ply or .glb, or add --format", f.output)
	case err == nil && f.format != nil && *f.format != named:
		return usagef("--format %v contradicts the name %s", *f.format, f.output)
	case o.Level > 0 && (o.Tolerance > 0 || o.AngleDeg > 0 || o.MaxTriangles > 0):
		return usagef("--level meshes uniformly, and --tolerance, --angle and --max-triangles adaptively: choose one way")
	}
	f.format = cmp.Or(f.format, &named)
	switch {
	case f.yUp && *f.format != mesh.GLB:
		return usagef("--y-up is for GLB only: %v has no up axis", *f.format)
	case !f.yUp && f.up != vec.Vec3{}:
		return usagef("--up says what --y-up turns to y: without that, a mesh keeps the model's coordinates")
	case f.output == standardOutput && *f.format != mesh.OBJ && isTerminal(cmd.OutOrStdout()):
		return usagef("a terminal cannot show binary %v: redirect standard output, or use -o F.%[1]v", *f.format)
	}
	return nil
}

// checkOutput finds, before any long work, what is sure to stop the file being written.
func (f *exportFlags) checkOutput(scene *scenes.Scene, model string) error {
	if isSource(f.output, scene, model) {
		return fmt.Errorf("%s is the file being exported, and its exact surfaces would be lost: choose another name", f.output)
	}
	if f.output == standardOutput {
		return nil
	}
	folder, _ := filepath.Split(f.output)
	if _, err := os.Stat(cmp.Or(folder, ".")); err != nil {
		return fmt.Errorf("write %s: %w", f.output, errors.Unwrap(err))
	}
	return nil
}

// fineEnough converts a scene's cages again, if the mesh is to follow them more closely than by default.
func (f *exportFlags) fineEnough(scene *scenes.Scene) (*scenes.Scene, error) {
	switch o := f.options; {
	case o.Level > 0 || o.MaxTriangles > 0 || o.AngleDeg > 0:
		return scene.Finer(slack.Finest)
	case o.Tolerance > 0:
		return slack.ForMesh(scene, o.Tolerance)
	}
	return scene, nil
}

func (f *exportFlags) export(cmd *cobra.Command, name string) error {
	scene, err := openModel(cmd, name, compact)
	if err != nil {
		return err
	}
	if len(scene.Surfaces) == 0 {
		return fmt.Errorf("%s has only curves, and a mesh needs surfaces: 'tessview convert' writes curves", scene.Name)
	}
	if err := f.checkOutput(scene, name); err != nil {
		return err
	}
	if len(scene.Surfaces) > manySurfaces {
		defer memory.Thrift()()
	}
	scene, err = f.fineEnough(scene)
	if err != nil {
		return err
	}
	model, bar := scene.Model(), newProgress(cmd.ErrOrStderr())
	if f.output == standardOutput && isTerminal(cmd.OutOrStdout()) {
		bar = &progress{} // It would be mixed into the mesh's text.
	}
	defer bar.clear()
	f.options.Progress = bar.counting("meshing")
	start := time.Now()
	meshed := model
	if f.sharesMeshes(model) {
		meshed = firstInstances(model)
	}
	m, err := mesh.New(cmd.Context(), meshed, f.options)
	if err != nil {
		return fmt.Errorf("%s: %w", scene.Name, err)
	}
	elapsed := time.Since(start)

	options := mesh.WriteOptions{Format: *f.format, Name: scene.Name}
	if f.yUp {
		options.Up = cmp.Or(f.up, scene.Up)
	}
	if err := writeOutput(cmd, f.output, func(w io.Writer) error { return m.Write(bar.writing(w), options) }); err != nil {
		return err
	}
	bar.clear()
	saySubdivided(cmd, scene)
	warn(cmd, f.warnings(scene, m)...)
	results := cmd.OutOrStdout()
	if f.output == standardOutput {
		results = cmd.ErrOrStderr()
	}
	triangles, points := len(m.Triangles), len(m.Points)
	if meshed != model {
		triangles, points = countShared(m, brep.Of(model))
	}
	return f.out.print(results, exportResult{
		Triangles:        triangles,
		Vertices:         points,
		Deviation:        number(m.Deviation),
		OpenEdges:        m.OpenEdges,
		NonmanifoldEdges: m.NonmanifoldEdges,
		MeshMS:           number(elapsed) / number(time.Millisecond),
	})
}

// warnings says where the file falls short of the model, or of the flags.
func (f *exportFlags) warnings(scene *scenes.Scene, m *mesh.Mesh) (lines []string) {
	if n := len(scene.Curves); n > 0 {
		lines = append(lines, fmt.Sprintf("%s: left out: curves (%d), as a mesh holds only surfaces", scene.Name, n))
	}
	if n := len(m.Leaks); n > 0 {
		surface := brep.Of(scene.Model()).Number(int32(m.Leaks[0].Surface), 0) // What leaks in a copy has leaked in the first.
		line := fmt.Sprintf("%s: a solid did not come out closed, on surface %d at (%v)", scene.Name, surface, tripleOf(m.Leaks[0].Point))
		if n > 1 {
			line += fmt.Sprintf(", and %d more elsewhere", n-1)
		}
		lines = append(lines, line)
	}
	tolerance := cmp.Or(f.options.Tolerance, scene.Model().Bounds().Diagonal()/1000)
	if asked := f.options.Tolerance > 0 || f.options.Level+f.options.MaxTriangles == 0; asked && m.Deviation > tolerance {
		lines = append(lines, fmt.Sprintf("the mesh deviates by %.3g, which is over the tolerance of %g", m.Deviation, tolerance))
	}
	// Rounding is rarely worst where the mesh is, so a small share of the tolerance is let pass.
	if rounding := m.Rounding(*f.format); rounding > max(tolerance-m.Deviation, max(tolerance, m.Deviation)/20) {
		lines = append(lines, fmt.Sprintf("%v holds float32, which moves points by up to %.3g, too far for a tolerance of %.3g: obj keeps every digit",
			*f.format, rounding, tolerance))
	}
	return lines
}
