package scenes_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/patch"
	"tessview/scenes"
)

func TestSTEPPartsOfManySystems(t *testing.T) {
	const share = 0.005 // what the table's own figures are good to
	for _, row := range testenv.CADSamples(t, "step") {
		t.Run(row.Name, func(t *testing.T) {
			s := openSample(t, row)
			if s.Format != "step" || s.Unit == "" || !strings.HasPrefix(s.Schema, "AP2") || slices.ContainsFunc(s.Warnings, isFault) {
				t.Errorf("got the format %q, the unit %q, the schema %q and the warnings %q", s.Format, s.Unit, s.Schema, s.Warnings)
			}
			row = amended(row, s)
			checkMeasures(t, s, row, share)
			if m := s.Model(); row.Closed && (m.Solids() != row.Solids || !(math.Abs(m.Volume()-row.Volume) <= share*row.Volume)) {
				t.Errorf("got %d solids of volume %g, want %d of %g", m.Solids(), m.Volume(), row.Solids, row.Volume)
			}
		})
	}
}

// amended returns a row without the figures that do not hold for tessview, or are wrong.
func amended(row testenv.Sample, s *scenes.Scene) testenv.Sample {
	switch row.Name {
	case "step/nist_ftc08_tessellated.step": // The table counts faces, and each triangle is a surface.
		row.Surfaces = 0
	case "step/shapr3d_body.step": // #3049 has no area.
		row.Surfaces--
	case "step/catia4_s1_mapped.step":
		// HEAD_BACK is a skin 0.1 thick, like HEAD_FRONT, and as autocad_s1.step has it too. The table's
		// source gives this part alone an area and a volume that no such skin has.
		const thickness, wrongArea, wrongVolume = 0.1, 710.7582, 881.2574
		var head []patch.Surface
		for i, surface := range s.Surfaces {
			if s.SurfaceLook(i).Group == "HEAD_BACK" {
				head = append(head, surface)
			}
		}
		area := patch.NewModel(head...).Area()
		row.Area, row.Volume = row.Area-wrongArea+area, row.Volume-wrongVolume+area/2*thickness
	}
	return row
}

func TestSTEPFilesWithoutASoundSolid(t *testing.T) {
	for _, row := range testenv.CADSamples(t, "curves", "damaged") {
		switch {
		case !strings.HasPrefix(row.Name, "step/"):
		case row.Group == "curves":
			t.Run(row.Name, func(t *testing.T) { onlyCurves(t, row) })
		default:
			want := "no product"
			if strings.Contains(row.Name, "external") {
				want = "TAIL.stp, HEAD.stp, MAINBODY.stp, FOOT.stp"
			}
			var said string
			if s, err := scenes.Open(row.Path); err != nil {
				said = err.Error()
			} else {
				said = strings.Join(s.Warnings, "\n")
			}
			if !strings.Contains(said, want) {
				t.Errorf("%s: %q does not name the cause, %q", row.Name, said, want)
			}
		}
	}
}

func BenchmarkOpenSTEP(b *testing.B) {
	rows := testenv.CADSamples(b, "step")
	for b.Loop() {
		for _, row := range rows {
			if _, err := scenes.Open(row.Path); err != nil {
				b.Fatal(err)
			}
		}
	}
}
