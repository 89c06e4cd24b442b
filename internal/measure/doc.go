// Package measure gives the lengths, distances, angles and radii of what a user points at.
//
// Values come from surfaces and curves as they were authored, never from patches, outlines or meshes. Start with
// [Snapper], which turns a ray into a [Thing]; [Between] relates two things, and [Recognise] tells a surface's kind.
// Lengths are in the model's units, and angles in degrees.
package measure
