// Package scenes provides models that are ready to draw: named sets of surfaces and curves, with
// the way up. [Open] returns a file's or a built-in one, [Read] reads one from a stream, and
// [Builtins] lists the built-in names. It needs no cgo.
//
// Formats are told apart by content. [Scene.Format] is one of newell, bpt, bez, bv, oogl, off, ply, obj,
// geomdl, iges, step and builtin. What a file holds but the scene does not is named in [Scene.Warnings].
//
// Each instance in an assembly gets surfaces of its own, unless [Options.Compact] is set.
//
// Scenes have z up, except that OBJ and PLY files have y up. The closed surfaces of built-in
// scenes face outward.
package scenes
