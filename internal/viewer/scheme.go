package viewer

import (
	"slices"
	"strings"

	"tessview/patch/subdiv"
	"tessview/scenes"
)

const schemeKey Key = ';'

// Schemes names the schemes of a scene's cages.
func Schemes(scene *scenes.Scene) string {
	var names []string
	for _, c := range scene.Cages {
		names = append(names, c.Scheme().String())
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), ", ")
}

// Subdivided is [Schemes] for a file whose polygons are not drawn as they are, and otherwise "".
func Subdivided(scene *scenes.Scene) string {
	if scene.Format == "builtin" || !slices.ContainsFunc(scene.Cages, func(c *subdiv.Cage) bool { return c.Scheme() != subdiv.Bilinear }) {
		return ""
	}
	return Schemes(scene)
}

// caption returns the line under the model's name.
func (v *Viewer) caption() string {
	if v.model.Description != "" || !v.hasCages() {
		return v.model.Description
	}
	if schemes := Subdivided(v.model.Scene); schemes != "" {
		return "Polygons subdivided by " + schemes + ". To turn that off, press " + schemeKey.String() + " until bilinear."
	}
	return "Polygons as they are. To subdivide them, press " + schemeKey.String()
}

func (v *Viewer) schemeName() (string, bool) {
	if !v.hasCages() {
		return "", false
	}
	return Schemes(v.model.Scene), v.model.Scene.Cages[0].Scheme() != subdiv.Bilinear
}

// nextScheme goes round Loop, if all faces are triangles, Catmull-Clark and bilinear.
func nextScheme(scene *scenes.Scene) subdiv.Scheme {
	switch scene.Cages[0].Scheme() {
	case subdiv.Loop:
		return subdiv.CatmullClark
	case subdiv.CatmullClark:
		return subdiv.Bilinear
	}
	for _, c := range scene.Cages {
		for i := range c.NumFaces() {
			if len(c.Face(i).Indices()) != 3 {
				return subdiv.CatmullClark
			}
		}
	}
	return subdiv.Loop
}

// NextScheme opens the model on show again, with the next scheme that fits it. If its edits have been
// saved, that is the file to open.
func (b *Browser) NextScheme() {
	v := b.viewer
	switch {
	case !v.hasCages():
		v.Notify("Only polygons have a scheme")
	case b.loader.readsOnce(b.shown):
		v.Notify("A stream cannot be read again: start with --scheme")
	case b.shown == b.playlist.Current():
		v.Guard("changing the scheme", func() {
			if v.editing.savedAs != "" && !v.edited() {
				b.playlist.Add([]string{v.editing.savedAs})
			}
			b.schemes[b.playlist.Current()], b.reframe = nextScheme(v.model.Scene), true
			b.load()
		})
	}
}
