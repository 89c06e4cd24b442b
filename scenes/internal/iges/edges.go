package iges

import (
	"cmp"
	"sync"

	"tessview/internal/brep"
	"tessview/scenes/internal/face"
	"tessview/scenes/internal/geom"
	"tessview/scenes/internal/iges/record"
	"tessview/vec"
)

// list is an edge list or a vertex list, which is read at its first use.
type list struct {
	read     sync.Once
	edges    []listedEdge
	vertices []vec.Vec3
	err      error
}

// listedEdge is an entry of an edge list.
type listedEdge struct {
	curve *record.Entity
	ends  [2]listedVertex

	// The rest is found at its first use. The path is the part of the curve between the vertices.
	read    sync.Once
	path    geom.Path
	err     error
	remarks []error
	stated  brep.StatedEdge
}

// listedVertex names an entry of a vertex list, counted from 1.
type listedVertex struct {
	list  *record.Entity
	index int
}

// emptyLists returns the lists of a file, all unread.
func emptyLists(file *record.File) map[*record.Entity]*list {
	lists := map[*record.Entity]*list{}
	for i := range file.Entities {
		if e := &file.Entities[i]; e.Type == typeEdgeList || e.Type == typeVertexList {
			lists[e] = new(list)
		}
	}
	return lists
}

func (r *shapeReader) list(e *record.Entity) *list {
	l := r.lists[e]
	l.read.Do(func() {
		p := r.file.Params(e)
		if e.Type == typeVertexList {
			l.vertices = record.List[vec.Vec3](p, p.Count(), 1)
		} else {
			l.edges = record.List[listedEdge](p, p.Count(), 1)
		}
		for i := range l.vertices {
			l.vertices[i] = p.Point()
		}
		for i := range l.edges {
			l.edges[i].curve, l.edges[i].ends = p.Optional(), [2]listedVertex{{p.Optional(), p.Int()}, {p.Optional(), p.Int()}}
		}
		l.err = p.Err()
	})
	return l
}

// listedEdge returns an edge of a list, counted from 1.
func (r *shapeReader) listedEdge(e *record.Entity, index int) (*listedEdge, error) {
	if e.Type != typeEdgeList {
		return nil, e.Errorf("expected type %d", typeEdgeList)
	}
	l := r.list(e)
	if l.err != nil || index < 1 || index > len(l.edges) {
		return nil, cmp.Or(l.err, e.Errorf("it has %d edges, and a loop uses edge %d", len(l.edges), index))
	}
	edge := &l.edges[index-1]
	edge.read.Do(func() {
		// Every face gets the edge's remarks, whichever comes to it first.
		own := shapeReader{shared: r.shared}
		own.readEdge(edge)
		edge.remarks = own.remarks
	})
	r.remarks = append(r.remarks, edge.remarks...)
	return edge, r.countUse(e, edge.path)
}

func (r *shapeReader) readEdge(e *listedEdge) {
	if e.curve == nil {
		return
	}
	path, err := r.chainedCurve(e.curve)
	if err != nil {
		e.err = err
		return
	}
	start, hasStart := r.vertex(e.ends[0])
	end, hasEnd := r.vertex(e.ends[1])
	if hasStart && hasEnd {
		path = face.Between(path, start, end, r.file.Resolution)
	}
	e.path, e.stated.Curve = path, path
}

func (r *shapeReader) vertex(v listedVertex) (point vec.Vec3, ok bool) {
	if v.list == nil || v.list.Type != typeVertexList {
		return point, false
	}
	l := r.list(v.list)
	r.didWithout(l.err)
	if l.err != nil || v.index < 1 || v.index > len(l.vertices) {
		return point, false
	}
	return l.vertices[v.index-1], true
}
