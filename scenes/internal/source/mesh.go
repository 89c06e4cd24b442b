package source

import (
	"cmp"
	"errors"

	"tessview/internal/memory"
	"tessview/patch"
	"tessview/patch/subdiv"
)

// Mesh is a cage as a reader found it. The scheme may still be overruled.
type Mesh struct {
	subdiv.Data
	// CreaseLines holds the line of each of Data's creases.
	CreaseLines []int
	// Tagged says that the file has subdivision tags, or names a scheme, and so means its faces as they are.
	Tagged bool

	faceLines []int
	looks     []patch.Look
	corners   int
}

// What [subdiv.New] and a cage's plan need at their peak, in bytes, as measured on grids of quads and of triangles.
const bytesPerCorner, bytesPerCagePoint, bytesPerCage = 96, 128, 2048

// AddFace appends a face to m, with its line and its look, unless the file has too many.
func (r *Result) AddFace(m *Mesh, indices []int, line int, look patch.Look) error {
	const bytesPerFace = 128
	r.faces++
	if r.faces > MaxFaces {
		return Errorf(line, "the model has more polygons than the limit of %d", MaxFaces)
	}
	m.Faces, m.faceLines, m.looks = append(m.Faces, indices), append(m.faceLines, line), append(m.looks, look)
	m.corners += len(indices)
	return At(line, memory.Need(bytesPerFace))
}

// Reserve refuses a mesh if there is not the memory to make a cage of it.
func (m *Mesh) Reserve() error {
	tags := len(m.Creases) + len(m.Corners)
	return memory.Need(bytesPerCage + bytesPerCorner*int64(m.corners+tags) + bytesPerCagePoint*int64(len(m.Points)))
}

// BuildCages turns the meshes into cages, and appends their faces to the surfaces. Unless scheme is
// automatic, all cages take it. Slack is that of [subdiv.Cage.WithSlack].
func (r *Result) BuildCages(scheme subdiv.Scheme, slack float64) ([]*subdiv.Cage, error) {
	var cages []*subdiv.Cage
	for _, m := range r.Meshes {
		if err := r.repair(m); err != nil {
			return nil, err
		}
		if err := m.Reserve(); err != nil {
			return nil, err
		}
		m.Scheme = cmp.Or(scheme, m.Scheme)
		cage, repairs, err := subdiv.New(m.Data)
		if fault, ok := errors.AsType[*subdiv.FaceError](err); ok {
			return nil, Errorf(m.faceLines[fault.Face], "%s", fault.Cause)
		} else if err != nil {
			return nil, Errorf(m.faceLines[0], "%v", err)
		}
		if slack > 0 {
			cage = cage.WithSlack(slack)
		}
		dropped, kept, before := r.warnOf(repairs, m), 0, len(r.Surfaces)
		for i, look := range m.looks {
			if len(dropped) > 0 && dropped[0] == i {
				dropped = dropped[1:]
				continue
			}
			if face := cage.Face(kept); !face.Hole() {
				r.AddSurface(face, look)
			}
			kept++
		}
		if len(r.Surfaces) == before {
			r.Warnf(m.faceLines[0], "left out: a cage whose tags make a hole of every face")
			continue
		}
		cages = append(cages, cage)
	}
	r.Meshes = nil
	return cages, nil
}

// warnOf adds a warning for each repair, and returns the faces that were dropped.
func (r *Result) warnOf(repairs []subdiv.Repair, m *Mesh) (dropped []int) {
	for _, repair := range repairs {
		lines := m.faceLines
		switch repair.Remedy {
		case subdiv.DroppedCrease:
			lines = m.CreaseLines
		case subdiv.DroppedFace:
			dropped = repair.Places
		}
		r.Warnf(lines[repair.Places[0]], "%s (%d)", repair.Remedy, len(repair.Places))
	}
	return dropped
}
