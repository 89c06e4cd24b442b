package parts_test

import (
	"slices"
	"strings"
	"testing"

	"tessview/internal/brep"
	"tessview/internal/parts"
	"tessview/patch"
	"tessview/scenes"
)

func groups(names ...string) *parts.Tree {
	c := patch.Contents{Surfaces: make([]patch.Surface, len(names))}
	for _, name := range names {
		c.SurfaceLooks = append(c.SurfaceLooks, patch.Look{Group: name})
	}
	return parts.New(&c)
}

func TestPatterns(t *testing.T) {
	scene, err := scenes.Open("assembly")
	if err != nil {
		t.Fatal(err)
	}
	coupling, odd := parts.New(&scene.Contents), groups("M6 [steel]", "a/b", "Größe", "")
	for _, c := range []struct {
		tree *parts.Tree
		parts.Patterns
		want string // the number of parts that are left, or a part of the error
		left int
	}{
		{coupling, parts.Patterns{}, "", 22},
		{coupling, parts.Patterns{Hide: []string{"BOLT", "w*"}}, "", 10},
		{coupling, parts.Patterns{Only: []string{"fast?ner"}, Hide: []string{"[mn]ut"}}, "", 12},
		{coupling, parts.Patterns{Only: []string{"nut", "half"}}, "", 10},
		{coupling, parts.Patterns{Hide: []string{"flang"}}, `no part matches "flang": the nearest names are "flange", `, 0},
		{coupling, parts.Patterns{Only: []string{"*wahser*"}}, `are "washer", `, 0},
		{coupling, parts.Patterns{Hide: []string{"coupling"}}, "every part is hidden", 0},
		{odd, parts.Patterns{Only: []string{"m6 [steel]", "A*", "GRÖßE"}}, "", 3},
		{odd, parts.Patterns{Hide: []string{"*"}}, "", 1},
		{odd, parts.Patterns{Hide: []string{"[a"}}, "no part matches", 0},
		{groups(""), parts.Patterns{Hide: []string{"*"}}, "no named parts", 0},
	} {
		shown, err := c.tree.Shown(c.Patterns)
		if c.want != "" {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%v: got %v, want %s", c.Patterns, err, c.want)
			}
		} else if err != nil || c.tree.Lacking(make(parts.Set, len(shown)))-c.tree.Lacking(shown) != c.left {
			t.Errorf("%v: got %v and %v, want %d parts", c.Patterns, shown, err, c.left)
		}
	}
}

func TestNodesAreMatchedByName(t *testing.T) {
	if got, want := groups("c", "new", "a").Match(groups("a", "b", "c")), []int32{0, 3, brep.None, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
