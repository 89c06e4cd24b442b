package scenes

import (
	"sync"

	"tessview/patch"
	"tessview/patch/subdiv"
	"tessview/vec"
)

// Scene is a set of surfaces and curves as they were authored. Do not copy one, or change its Contents, after
// calling [Scene.Model].
type Scene struct {
	Name string
	// Description is a caption of one line. It may be empty.
	Description string
	// Format says where the scene came from: "builtin" for a built-in one.
	Format string
	// Unit, Schema and System are what a CAD file says of itself: its unit of length, the standard that
	// it follows, and the program that wrote it. Each may be empty. If there is a Unit, the scene's
	// lengths have been converted from it to millimetres.
	Unit, Schema, System string
	patch.Contents
	// Cages holds the cages of subdivision surfaces. Each of their faces, but for holes, is one of the Surfaces.
	Cages []*subdiv.Cage
	// Up is the direction that should point to the top of the screen.
	Up vec.Vec3
	// ShowNet asks a viewer to open with the control nets and polygons shown.
	ShowNet bool
	// ShowOutline asks it to open with lines along the faces' edges.
	ShowOutline bool
	// Warnings has a line for each thing that was repaired or left out.
	Warnings []string

	convert sync.Once
	model   *patch.Model
}

// Model returns the scene as welded patches. The first call converts the surfaces, and later ones
// return the same model. It is safe for concurrent use.
func (s *Scene) Model() *patch.Model {
	s.convert.Do(func() { s.model = s.Convert() })
	return s.model
}
