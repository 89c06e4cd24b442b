// Package quad splits trimmed and sewn faces into quads: four-sided parts of one patch, with no trim left
// in them. The tessellator can draw a quad as it draws a whole patch, and two quads that meet take their
// common vertices from one curve, so nothing is discarded and nothing shows through. docs/trims.md has the whole argument.
//
// Start with [New]. It works in four steps.
//
//  1. Each edge is cut where it passes from one patch to another, on either face (grid.go, edges.go), and
//     each piece is fitted with cubics (fit.go).
//  2. Each face's loops are split along its knot lines into regions (regions.go).
//  3. Each region is triangulated (triangulate.go), and its triangles are joined in pairs (pair.go).
//  4. Borders are cut where a quad would fold or lie askew (cuts.go), and step 3 is repeated beside them.
//
// Steps 2 and 3 only ever link sides in pairs. Where the geometry is too poor to split properly, quads may
// overlap, but they never leave a hole.
//
// # Terms
//
//   - A region is what a face keeps of one patch.
//   - A border is a curve that bounds regions: a piece of an edge, or of a knot line. Cuts divide it into segments.
//   - A station is a corner of a region's polygon: the start of a segment.
//   - A quad's own parameters are (s, t). It maps them to its patch's (u, v) as a Coons patch does (coons.go).
//
// Points and lengths are in the model's coordinates.
package quad
