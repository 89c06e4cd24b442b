package iges

import "tessview/scenes/internal/iges/record"

// The entity types that are read.
const (
	typeArc            = 100
	typeComposite      = 102
	typeConic          = 104
	typeCopious        = 106
	typePlane          = 108
	typeLine           = 110
	typeSplineCurve    = 112
	typeSplineSurface  = 114
	typePoint          = 116
	typeRuled          = 118
	typeRevolution     = 120
	typeTabulated      = 122
	typeDirection      = 123
	typeMatrix         = 124
	typeNURBSCurve     = 126
	typeNURBSSurface   = 128
	typeOffsetCurve    = 130
	typeConnectPoint   = 132
	typeOffsetSurface  = 140
	typeBoundary       = 141
	typeCurveOnSurface = 142
	typeBounded        = 143
	typeTrimmed        = 144
	typeAssembly       = 184
	typeSolid          = 186
	typePlaneSurface   = 190
	typeCylinder       = 192
	typeCone           = 194
	typeSphere         = 196
	typeTorus          = 198
	typeSubfigure      = 308
	typeColour         = 314
	typeAssociativity  = 402
	typeProperty       = 406
	typeInstance       = 408
	typeSolidInstance  = 430
	typeVertexList     = 502
	typeEdgeList       = 504
	typeLoop           = 508
	typeFace           = 510
	typeShell          = 514
)

// class is what an entity is to the model.
type class uint8

const (
	classUnknown   class = iota
	classSupport         // has no shape of its own
	classCurve           // a wire
	classSurface         // a face, if nothing trims it
	classFace            // a surface with boundaries
	classGroup           // names entities that may also be listed elsewhere
	classContainer       // a solid, a shell or an instance
)

func classOf(e *record.Entity) class {
	switch e.Type {
	case typeCopious:
		if e.Form >= 11 && e.Form <= 13 || e.Form == 63 {
			return classCurve
		}
	case typeArc, typeComposite, typeConic, typeLine, typeSplineCurve, typeNURBSCurve, typeOffsetCurve, typeCurveOnSurface:
		return classCurve
	case typePlane, typeSplineSurface, typeRuled, typeRevolution, typeTabulated, typeNURBSSurface, typeOffsetSurface,
		typePlaneSurface, typeCylinder, typeCone, typeSphere, typeTorus:
		return classSurface
	case typeBounded, typeTrimmed, typeFace:
		return classFace
	case typeSolid, typeShell, typeInstance, typeAssembly, typeSolidInstance:
		return classContainer
	case typeAssociativity:
		switch e.Form {
		case 1, 7, 14, 15:
			return classGroup
		case 9:
			return classFace
		}
		return classSupport
	case 0, typeDirection, typeMatrix, typeBoundary, typeProperty, typeVertexList, typeEdgeList, typeLoop:
		return classSupport
	}
	if e.Type >= 300 && e.Type < 400 { // definitions
		return classSupport
	}
	return classUnknown
}

// markParts marks the entities that e is made of, as far as they can be read. Files often call such
// parts independent, and they must not be drawn a second time.
func (r *reader) markParts(e *record.Entity) {
	var p record.Params
	take := func(n int) {
		for ; n > 0 && p.More(); n-- {
			if part := p.Optional(); part != nil {
				r.state(part).part = true
			}
		}
	}
	// list takes a count, and from each of so many entries a pointer with some values after it.
	list := func(after int) {
		for range p.Count() {
			take(1)
			p.Skip(after)
		}
	}
	open := func(skip int) {
		p = *r.file.Params(e)
		p.Skip(skip)
	}
	switch e.Type {
	case typeComposite, typeAssembly:
		open(0)
		list(0)
	case typePlane, typeOffsetSurface:
		open(4)
		take(1)
	case typeOffsetCurve:
		open(0)
		take(1)
		p.Skip(1)
		take(1)
	case typeRuled, typeRevolution:
		open(0)
		take(2)
	case typeTabulated, typeSolidInstance, typePlaneSurface, typeCylinder, typeCone, typeSphere, typeTorus:
		open(0)
		take(1)
	case typeBoundary:
		open(3)
		for range p.Count() {
			take(1)
			p.Skip(1)
			list(0)
		}
	case typeCurveOnSurface:
		open(2)
		take(2)
	case typeBounded:
		open(1)
		take(1)
		list(0)
	case typeTrimmed:
		open(0)
		take(1)
		p.Skip(1)
		take(p.Count() + 1)
	case typeSolid:
		open(0)
		take(1)
		p.Skip(1)
		list(1)
	case typeShell:
		open(0)
		for range p.Count() {
			if member := p.Optional(); member != nil {
				s := r.state(member)
				s.part, s.reversed = true, p.Int() == 0
			} else {
				p.Skip(1)
			}
		}
	case typeFace:
		open(0)
		take(1)
	case typeEdgeList:
		open(0)
		list(4)
	case typeAssociativity:
		if classOf(e) == classFace {
			open(1)
			take(p.Count() + 1)
		}
	}
}
