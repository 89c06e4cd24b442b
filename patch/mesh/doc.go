// Package mesh turns a model's surfaces into triangles, and writes them to files. It needs no cgo.
//
// [New] makes a uniform mesh, or an adaptive one to a tolerance, an angle or a budget of triangles.
// A tolerance is a distance in the model's units, and holds both ways: from the mesh to the
// surfaces, and from the surfaces to the mesh. Vertices lie on the surfaces, or midway between two
// that were sewn across a gap.
//
// Each edge of the model is cut once, and the faces on it share those points by index, so a closed
// model gives a closed mesh. Triangles run anticlockwise seen from the front that
// [patch.Model.Flipped] gives, which on a solid is the outside.
//
// To read the code, start at New. The layout numbers a model's faces and edges, a draft cuts the
// edges and has package face triangulate each face, and the assembler joins the pieces.
package mesh
