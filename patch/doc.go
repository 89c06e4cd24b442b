// Package patch defines surfaces, evaluates them in float64, and converts them to rational Bézier
// patches that know their shared edges. It needs no cgo.
//
// A [Surface] is a surface as its author defined it, and its Eval method follows that definition:
// it is the reference that pictures and meshes are checked against. A [Patch] is one exact piece of
// it, and a [Model] is the patches of many surfaces, welded, sewn and oriented.
//
// # Where things are
//
// Each kind of surface has a file of its name. Conversion starts in model.go, welds in weld.go, sews in
// topology*.go and sheet.go, and orients in orient*.go. Editing is in controls*.go and revise*.go, measures
// in area.go and box*.go, and bulk evaluation in sample*.go.
//
// # Conventions
//
//   - Control points come in rows with u running fastest: point (i, j) of a grid with nu columns
//     is at index j*nu + i.
//   - Control points are never premultiplied by their weights.
//   - A surface's parameters (u, v) lie in its [Domain], ends included; values outside are clamped.
//     A patch's own parameters lie in [0, 1]².
//   - The front of a surface is the side that ∂/∂u × ∂/∂v points to, unless a model has
//     turned it over to match its neighbours.
//   - The sides of a patch are numbered as OpenGL numbers its outer levels: u=0, v=0, u=1, v=1.
//     Each runs in the direction of its growing parameter.
//   - Lengths are in the model's own units. No tolerance is absolute.
package patch
