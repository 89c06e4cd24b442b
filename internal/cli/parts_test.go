package cli

import (
	"path/filepath"
	"testing"
)

func TestHideAndOnly(t *testing.T) {
	type summary struct{ Solids, Surfaces int }
	if got := decode[summary](t, "info assembly --only FASTENER --hide b* --hide washer"); got != (summary{6, 66}) {
		t.Errorf("six nuts are %+v", got)
	}
	nuts := filepath.Join(t.TempDir(), "nuts.obj")
	succeed(t, "convert assembly --only nut -o", nuts)
	if got := decode[summary](t, "info", nuts); got.Solids != 6 {
		t.Errorf("converted, they are %+v", got)
	}
	for _, line := range []string{"info", "eval --uv 0,0", "export -o - --format obj", "convert -o -", "render -o -", "verify", "bench --cpu"} {
		wantRefusal(t, run(line+" assembly --hide blot"), exitFailed, `assembly: no part matches "blot": the nearest names are "bolt"`)
	}
}
