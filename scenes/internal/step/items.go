package step

import (
	"errors"
	"slices"
	"strings"

	"tessview/internal/brep"
	"tessview/patch/curve"
	"tessview/scenes/internal/step/shape"
	"tessview/vec"
)

var (
	solidTypes = []string{"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"}
	shellTypes = []string{"CLOSED_SHELL", "OPEN_SHELL", "CONNECTED_FACE_SET"}
	faceTypes  = []string{"ADVANCED_FACE", "FACE_SURFACE", "FACE", "ORIENTED_FACE", "SUBFACE"}
	// setTypes have a name and then a list of members. A subtype goes after the type that declares the list.
	setTypes = []string{
		"GEOMETRIC_SET", "GEOMETRIC_CURVE_SET", "SHELL_BASED_SURFACE_MODEL", "FACE_BASED_SURFACE_MODEL", "TESSELLATED_GEOMETRIC_SET",
		"EDGE_BASED_WIREFRAME_MODEL", "CONNECTED_EDGE_SET", "SHELL_BASED_WIREFRAME_MODEL", "WIRE_SHELL", "PATH", "EDGE_LOOP",
	}
	// endlessTypes are datums and axes when they stand alone.
	endlessTypes = []string{"PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "LINE"}
	// unreadTypes are shapes, as are all whose names end in _SOLID.
	unreadTypes = []string{"BOOLEAN_RESULT", "BLOCK", "SPHERE", "TORUS", "RIGHT_CIRCULAR_CYLINDER", "RIGHT_CIRCULAR_CONE", "RIGHT_ANGULAR_WEDGE", "SOLID_REPLICA"}
)

// typeAmong returns the first of some types that e has, or "".
func typeAmong(e entity, types []string) string {
	if i := slices.IndexFunc(types, e.Is); i >= 0 {
		return types[i]
	}
	return ""
}

func isAny(e entity, types []string) bool { return typeAmong(e, types) != "" }

// leaf is a face, a curve or some triangles, in the millimetres of its representation.
type leaf struct {
	document *document
	units    units
	// Triangles are read at once, and a face or a curve when it is known to be drawn.
	triangles [][3]vec.Vec3
	face      *shape.Face
	curve     curve.Curve
	err       error
	wanted    bool
}

type itemKey struct {
	entity entity
	units  units
}

// item returns the node of a representation's item, or nil if it is not to be drawn.
func (d *document) item(e entity, u units) *node {
	key := itemKey{e, u}
	n, known := d.items[key]
	switch {
	case n != nil && n.open:
		d.refuse(d.placed(e.Errorf("it contains itself")))
		return nil
	case known, d.refusal != nil:
		return n
	case d.nesting > 2*maxDepth:
		d.refuseDepth(e)
		return nil
	}
	n = d.newNode(e)
	d.items[key], n.open = n, true
	d.nesting++
	err := d.readItem(n, u)
	d.nesting--
	n.open = false
	if err != nil {
		d.leftOut(e, err)
		d.items[key] = nil
	}
	return d.items[key]
}

func (d *document) readItem(n *node, u units) error {
	switch e := n.entity; {
	case isAny(e, endlessTypes):
	case isAny(e, faceTypes), shape.IsSurface(e):
		n.leaf, n.faces, n.exact = &leaf{document: d, units: u}, 1, 1
	case isAny(e, solidTypes):
		return d.readSolid(n, u)
	case isAny(e, shellTypes), isOrientedShell(e), e.Is("TESSELLATED_SOLID"), e.Is("TESSELLATED_SHELL"):
		return d.addShell(n, e, u, &brep.StatedShell{})
	case isAny(e, triangleTypes):
		triangles, err := d.triangles(e, u)
		n.leaf, n.faces = &leaf{document: d, units: u, triangles: triangles}, len(triangles)
		return err
	case isAny(e, setTypes):
		for _, member := range d.list(e, e.Own(typeAmong(e, setTypes), 1)) {
			d.link(n, link{node: d.item(member, u)})
		}
	case shape.IsCurve(e):
		n.leaf, n.wires = &leaf{document: d, units: u}, 1
	case isAny(e, unreadTypes), strings.HasSuffix(e.Type(), "_SOLID"):
		return errNotRead
	}
	return nil
}

var errNotRead = errors.New("shapes of this type are not read")

func (d *document) readSolid(n *node, u units) error {
	c := n.entity.Own("MANIFOLD_SOLID_BREP", 1)
	shell, outer := c.Entity(), &brep.StatedShell{Closed: true}
	if c.Err() != nil {
		return c.Err()
	}
	if err := d.addShell(n, shell, u, outer); err != nil || !n.entity.Is("BREP_WITH_VOIDS") {
		return err
	}
	for _, void := range d.list(n.entity, n.entity.Own("BREP_WITH_VOIDS", 2)) {
		if err := d.addShell(n, void, u, &brep.StatedShell{Closed: true, Outer: outer}); err != nil {
			d.leftOut(void, err)
		}
	}
	return nil
}

func isOrientedShell(e entity) bool {
	return e.Is("ORIENTED_CLOSED_SHELL") || e.Is("ORIENTED_OPEN_SHELL")
}

// addShell adds a shell to a solid, or to its own node.
func (d *document) addShell(parent *node, e entity, u units, stated *brep.StatedShell) error {
	reversed := false
	for depth := 0; isOrientedShell(e); depth++ {
		c := e.Own(typeAmong(e, []string{"ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL"}), 2)
		if depth > maxDepth {
			c.Failf("it contains itself")
		}
		e = c.Entity()
		if !c.Bool() {
			reversed = !reversed
		}
		if c.Err() != nil {
			return c.Err()
		}
	}
	list := typeAmong(e, []string{"TESSELLATED_SOLID", "TESSELLATED_SHELL"})
	if list == "" && !isAny(e, shellTypes) {
		return e.Errorf("expected a shell")
	} else if list == "" {
		list = "CONNECTED_FACE_SET"
	}
	stated.Closed = stated.Closed || e.Is("CLOSED_SHELL") || e.Is("TESSELLATED_SOLID")
	n, seen := d.newNode(e), map[entity]bool{}
	for _, member := range d.list(e, e.Own(list, 1)) {
		if !d.spend(1) || seen[member] {
			continue
		}
		seen[member] = true
		switch face := d.item(member, u); {
		case face == nil:
		case face.leaf != nil && face.faces > 0:
			d.link(n, link{node: face, face: &brep.StatedFace{Shell: stated}})
		case face.leaf == nil && strings.HasSuffix(member.Type(), "_FACE"):
			d.leftOut(member, errNotRead)
		case !isTessellated(member):
			d.leftOut(member, errors.New("expected a face"))
		}
	}
	d.link(parent, link{node: n, reversed: reversed})
	return nil
}
