package brep

import (
	"tessview/internal/affine"
	"tessview/patch/curve"
)

// Assembly is the topology that a file states. A reader fills it, and conversion makes a [Model] of it.
type Assembly struct {
	// Placements lists the instances of the file's parts. The first is the model itself, and holds
	// what is in no part.
	Placements []Placement
	// Origins holds an entry for each of the model's surfaces. If it does not, the assembly is ignored.
	Origins []Origin
	// Order is nil unless some placements are copies, and then lists the surfaces of the flat view.
	Order []Run
	// Millimetres says that the model's lengths are in millimetres.
	Millimetres bool
}

// Placement is a stated instance.
type Placement struct {
	// Part is any number that is the same for all instances of a part.
	Part int32
	// Place takes the part's coordinates to the model's.
	Place affine.Map
	// Parent is the earlier placement that holds this one.
	Parent int32
	// Name is the part's. It may be empty.
	Name string
	Copy Copy
}

// Origin says where in the file a surface comes from.
type Origin struct {
	// Placement is an index into Assembly.Placements.
	Placement int32
	// Face is nil for a loose face.
	Face *StatedFace
}

// StatedFace is a face of a stated shell.
type StatedFace struct {
	Shell *StatedShell
	// Edges lists the edges of all its loops. Faces that meet have the same pointer.
	Edges []*StatedEdge
}

// StatedShell is a set of faces that are sewn to each other, and to nothing else.
type StatedShell struct {
	// Closed says that it bounds a solid or a void.
	Closed bool
	// Outer is the shell round a void, and otherwise nil.
	Outer *StatedShell
}

// StatedEdge is an edge as a file has it.
type StatedEdge struct {
	// Curve runs from one of the edge's vertices to the other, in the part's coordinates.
	Curve curve.Curve
}
