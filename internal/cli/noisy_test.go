package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tessview/internal/testenv"
	"tessview/internal/testmodel"
	"tessview/patch"
	"tessview/scenes"
)

var seeds = flag.Uint64("seeds", 100, "how many generated models each property test tries")

// saved writes contents to an OBJ file, and returns its name.
func saved(t *testing.T, c patch.Contents) string {
	t.Helper()
	var text bytes.Buffer
	if err := (&scenes.Scene{Contents: c}).WriteOBJ(&text); err != nil {
		t.Fatal(err)
	}
	name := filepath.Join(t.TempDir(), "model.obj")
	if err := os.WriteFile(name, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestNoisyFacesGetAnAnswer(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			name := saved(t, testmodel.NoisyFaces(seed))
			var info, export outcome
			testenv.MustEnd(t.Name(), func() {
				info, export = run("info --json", name), run("export --json -o", name+".stl", name)
			})
			var found struct{ Area *float64 }
			if err := json.Unmarshal([]byte(info.stdout), &found); err != nil || found.Area == nil || *found.Area < 0 {
				t.Errorf("info: %+v", info)
			}
			// What is left of a face may be too thin for any triangle, or too crumpled for the tolerance.
			if export.status != exitOK && !strings.Contains(export.stderr, "no area") && !strings.Contains(export.stderr, "out of reach") {
				t.Errorf("export: %+v", export)
			}
		})
	}
}
