// Package brep holds a model's topology as data: a boundary representation, or B-rep.
//
//	part ─ instances
//	  └ shells ─ faces ─ loops ─ coedges ─ edges ─ vertices
//
// Start with [Model]. Package boundary finds the loops of a face, package sew joins them, and package
// patch calls both when it converts a model. Nothing after that searches for neighbours or turns a face over.
//
// # Terms
//
//   - A sheet is a rectangle of a surface's patches with no crease in it, over one unit square.
//   - A face is what a surface's trim keeps of one sheet. Most surfaces have one.
//   - A pcurve is a curve without corners on a sheet, with its face on its left. An arc is a part of one.
//   - An edge is a curve in space that bounds one face or two. A coedge is a face's use of it.
//   - A gap is the distance between two arcs that are sewn. A tolerance is how far the edge or vertex
//     that joins them may be from either.
//   - A placement is an instance as a file states it. A copy is one without surfaces, which shows those of
//     its original. A model with copies is compact, and its flat view is the one in which they have surfaces.
//   - A shell is the surfaces that edges join. A closed one bounds a solid, or a void in one.
//
// Surfaces whose patches meet exactly, side to side, are welded by package patch, in less time and
// memory. Such a patch is a face here only if welding left one of its sides for sewing.
//
// Points and lengths are in the model's coordinates.
package brep
