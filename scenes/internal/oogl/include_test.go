package oogl

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"tessview/scenes/internal/readtest"
	"tessview/vec"
)

func TestIncludedFiles(t *testing.T) {
	folder := readtest.Folder(
		"parts/pair.list", "LIST {< Tetra.OFF} {INST transform {< ../shift.tm} geom <tetra.off}",
		"parts/tetra.off", tetra,
		"shift.tm", shift,
		"red paint.ap", "material {diffuse 1 0 0}",
	)
	r, err := Options{Folder: folder}.Read([]byte(`{appearance {< "red paint.ap"} < parts\pair.list}`))
	if err != nil {
		t.Fatal(err)
	}
	wantVolume(t, r, 8)
	if got := r.Meshes[1].Points[0]; got != (vec.Vec3{5, 0, 0}) {
		t.Errorf("the copy is at %v", got)
	}
	if got := readtest.FaceColours(t, r); !slices.Equal(got, slices.Repeat([]color.RGBA{red}, 8)) || r.Warnings != nil {
		t.Errorf("colours %v, warnings %v", got, r.Warnings)
	}
}

func TestIncludedFilesThatAreLeftOut(t *testing.T) {
	folder := readtest.Folder("notes.txt", "Dear reader", "more.list", "\n\n\n\n{VECT 0 0 0}")
	r, err := Options{Folder: folder}.Read([]byte("LIST {" + tile + "}\n{< gone.off}\n{< notes.txt}\n{< more.list}"))
	if err != nil {
		t.Fatal(err)
	}
	want := []string{
		`line 2: left out 1 file not found in the model's folder: "gone.off"`,
		`line 3: left out 1 unreadable file: "notes.txt"`, "line 4: left out 1 VECT object",
	}
	if got := warnings(r); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFaultsOfIncludedFiles(t *testing.T) {
	files := []string{"a", "{< b}", "b", "\n\n{< a}", "c", "{< cut.off}", "cut.off", "OFF\n4 4 6\n0 0", "twice40", tetra}
	for i := range 40 {
		files = append(files, fmt.Sprint("twice", i), fmt.Sprintf("LIST {< twice%d} {< twice%[1]d}", i+1))
	}
	for name, want := range map[string]string{
		"a":      `line 2: in b:3: the file "a" includes itself`,
		"c":      "line 2: in cut.off:3: expected the 3rd number of 3 in the 1st vertex of 4",
		"twice0": "line 2: too many copies",
	} {
		_, err := Options{Folder: readtest.Folder(files...)}.Read([]byte("LIST\n< " + name))
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
