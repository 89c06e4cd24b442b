package cli

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"tessview/internal/inspect"
	"tessview/internal/memory"
	"tessview/internal/slack"
	"tessview/internal/viewer"
	"tessview/patch"
	"tessview/scenes"
)

// Up to fewFaces, the finest patches of any cage take less than about 250 MB.
const fewFaces = 2000

type infoResult struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Format      string `json:"format"`
	Unit        string `json:"unit"`
	Schema      string `json:"schema"`
	System      string `json:"system"`
	Scheme      string `json:"scheme"`
	Surfaces    int    `json:"surfaces"`
	Curves      int    `json:"curves"`
	Patches     int    `json:"patches"`
	Segments    int    `json:"segments"`
	Area        number `json:"area"`
	Solids      int    `json:"solids"`
	// Volume is nil unless there is a solid.
	Volume   *number      `json:"volume"`
	Min      triple       `json:"min"`
	Max      triple       `json:"max"`
	Seams    seamsResult  `json:"seams"`
	Parts    []partResult `json:"parts"`
	Warnings []string     `json:"warnings"`
}

func describe(scene *scenes.Scene) infoResult {
	model := scene.Model()
	box := model.Bounds()
	surfaces, patches := inspect.Count(model)
	var volume *number
	if model.Solids() > 0 {
		volume = new(number(model.Volume()))
	}
	return infoResult{
		Name:        scene.Name,
		Description: scene.Description,
		Format:      scene.Format,
		Unit:        scene.Unit,
		Schema:      scene.Schema,
		System:      scene.System,
		Scheme:      viewer.Schemes(scene),
		Surfaces:    surfaces,
		Patches:     patches,
		Curves:      len(scene.Curves),
		Segments:    len(model.Segments),
		Area:        number(model.Area()),
		Solids:      model.Solids(),
		Volume:      volume,
		Min:         tripleOf(box.Min),
		Max:         tripleOf(box.Max),
		Seams:       seamsOf(inspect.Seams(model)),
		Parts:       partsOf(scene.Instances()),
		Warnings:    append([]string{}, scene.Warnings...),
	}
}

func (r infoResult) rows() []row {
	rows := []row{{"name", r.Name}}
	if r.Description != "" {
		rows = append(rows, row{"description", r.Description})
	}
	rows = append(rows, row{"format", r.Format})
	unit := r.Unit
	if unit != "" && unit != "millimetre" {
		unit += "; the figures are in millimetres"
	}
	for _, stated := range []row{{"schema", r.Schema}, {"system", r.System}, {"unit", unit}, {"scheme", r.Scheme}} {
		if stated.text != "" {
			rows = append(rows, stated)
		}
	}
	rows = append(rows, []row{
		{"surfaces", strconv.Itoa(r.Surfaces)},
		{"curves", strconv.Itoa(r.Curves)},
		{"patches", strconv.Itoa(r.Patches)},
		{"segments", strconv.Itoa(r.Segments)},
		{"area", r.Area.String()},
		{"solids", strconv.Itoa(r.Solids)},
	}...)
	if r.Volume != nil {
		rows = append(rows, row{"volume", r.Volume.String()})
	}
	rows = append(rows, row{"min", r.Min.String()}, row{"max", r.Max.String()})
	if r.Surfaces > 0 {
		rows = append(rows, r.Seams.rows()...)
	}
	return append(rows, partRows(r.Parts)...)
}

func newInfoCommand() *cobra.Command {
	var out printer
	cmd := takeModel(&cobra.Command{
		Use:   "info MODEL",
		Short: "Say what is in a model",
		Long: `Count a model's surfaces, curves and solids, and measure its area, volume and box.
The box is that of the surfaces and curves, not of their control points.
Count its open edges, class its seams as G0, G1 or G2, and find the worst gap and angle.
List the parts of an assembly.`,
		Example: "  tessview info teapot\n  tessview info bspline-torus --json",
		RunE: func(cmd *cobra.Command, args []string) error {
			scene, err := openModel(cmd, args[0], compact)
			if err == nil && len(scene.Surfaces) <= fewFaces {
				scene, err = scene.Finer(slack.Finest)
			}
			if err != nil {
				return err
			}
			if err := reserveSeams(scene.Model()); err != nil {
				return fmt.Errorf("%s: its seams cannot be measured: %w", args[0], err)
			}
			return out.print(cmd.OutOrStdout(), describe(scene))
		},
	})
	out.register(cmd)
	return cmd
}

// reserveSeams asks for the memory to list the open edges. That comes in blocks too large
// for watchMemory to see them coming.
func reserveSeams(model *patch.Model) error {
	const bytesPerOpenEdge = 500 // measured on loose patches
	var open int64
	for _, e := range model.Edges {
		if e.Open() {
			open++
		}
	}
	return memory.Request{Blocks: open * bytesPerOpenEdge}.Check()
}
