package testenv

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tessview/vec"
)

// Sample is a file of the corpus, and the right answers for it. What is not known is 0.
type Sample struct {
	// Name is relative to the corpus, and Path is not.
	Name, Path, Group string
	Surfaces          int
	Area              float64
	Min, Max          vec.Vec3
	// Closed says that all the faces form closed solids.
	Closed bool
	Solids int
	Volume float64
}

// Samples returns the corpus's files in some of the groups of its expected.tsv.
func Samples(t testing.TB, groups ...string) []Sample {
	t.Helper()
	return readTable(t, "expected.tsv", groups)
}

// CADSamples returns the corpus's files in some of the groups of its cad.tsv.
func CADSamples(t testing.TB, groups ...string) []Sample {
	t.Helper()
	return readTable(t, "cad.tsv", groups)
}

// SubdivisionSamples returns the corpus's share of OpenSubdiv's regression shapes. A group is a scheme.
func SubdivisionSamples(t testing.TB) []Sample {
	t.Helper()
	return readTable(t, "opensubdiv.tsv", []string{"catmull-clark", "loop", "bilinear"})
}

// The columns of a table. It may end after any of them.
const (
	columnFile = iota
	columnGroup
	columnSurfaces
	columnArea
	columnMin
	columnMax    = columnMin + 3
	columnClosed = columnMax + 3
	columnSolids = columnClosed + 1
	columnVolume = columnSolids + 1
)

func readTable(t testing.TB, name string, groups []string) (samples []Sample) {
	t.Helper()
	dir := Corpus(t)
	table, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		var fields [columnVolume + 1]string
		copy(fields[:], strings.Split(strings.TrimSpace(line), "\t"))
		if !slices.Contains(groups, fields[columnGroup]) {
			continue
		}
		number := func(column int) float64 {
			x, err := strconv.ParseFloat(fields[column], 64)
			if err != nil && strings.Trim(fields[column], "-") != "" {
				t.Fatalf("%s, %s: %v", name, fields[columnFile], err)
			}
			return x
		}
		point := func(column int) vec.Vec3 { return vec.Vec3{number(column), number(column + 1), number(column + 2)} }
		samples = append(samples, Sample{
			Name: fields[columnFile], Path: filepath.Join(dir, fields[columnFile]), Group: fields[columnGroup],
			Surfaces: int(number(columnSurfaces)), Area: number(columnArea), Min: point(columnMin), Max: point(columnMax),
			Closed: fields[columnClosed] == "yes", Solids: int(number(columnSolids)), Volume: number(columnVolume),
		})
	}
	for _, group := range groups {
		if !slices.ContainsFunc(samples, func(s Sample) bool { return s.Group == group }) {
			t.Fatalf("%s has no file in the group %q", name, group)
		}
	}
	return samples
}
