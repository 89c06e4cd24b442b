// Package subdiv holds Catmull-Clark, Loop and bilinear subdivision surfaces.
//
// A [Cage] is a polygon mesh with creases. [Cage.Refine] takes one step of its scheme, and the
// surface is the limit of those steps. Each [Face] of the cage, unless it is a hole, is a [patch.Surface]:
// the part of the limit that the face turns into.
//
// Points are counted from 0. A face lists its points anticlockwise as seen from the front. The rules
// are OpenSubdiv's. Unless [Rules] says otherwise, a boundary is an infinitely sharp crease, a point with
// only one face stays put, and sharpness falls by 1 with each step unless it is [Infinite].
//
// A vertex is regular if the surface round it is the scheme's spline: it has four quads or six
// triangles, or half of that on each side of an infinite crease, or one face between each pair of
// infinite creases at a corner. Any other vertex is extraordinary.
package subdiv
