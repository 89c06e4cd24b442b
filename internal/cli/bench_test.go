package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"tessview/gpu"
)

func TestBenchGivesNoCountWhereTheDriverHasNone(t *testing.T) {
	for stats, want := range map[gpu.Stats]struct{ text, json string }{
		{Triangles: 12}:   {"12", `"triangles":12`},
		{}:                {"0", `"triangles":0`},
		{Uncounted: true}: {"not counted by this driver", `"triangles":null`},
	} {
		r := newBenchResult("some renderer", 1, 1, stats)
		encoded, err := json.Marshal(r)
		if err != nil || r.rows()[1] != (row{"triangles", want.text}) || !strings.Contains(string(encoded), want.json) {
			t.Errorf("%+v gives %v and %s, error %v", stats, r.rows(), encoded, err)
		}
	}
}
