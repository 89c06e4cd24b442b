package scenes_test

import (
	"path/filepath"
	"testing"

	"tessview/internal/testenv"
	"tessview/scenes"
	"tessview/scenes/internal/readtest/compacttest"
)

func TestCompactAssembliesOfTheCorpus(t *testing.T) {
	for _, name := range []string{"nx_as1", "catia4_s1_mapped", "hoops_cars", "proe_dm1"} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(testenv.Corpus(t), "step", name+".step")
			compact := compacttest.Compare(t, func(o scenes.Options) (*scenes.Scene, error) { return o.Open(path) })
			if flat, _ := compact.Flat(); flat == compact {
				t.Error("no instance is a copy")
			}
		})
	}
}
