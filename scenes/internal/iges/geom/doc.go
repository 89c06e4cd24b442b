// Package geom holds the geometry that IGES entities are turned into: chains of Bézier curves that
// remember the file's parameters, and surfaces put in their place.
package geom
