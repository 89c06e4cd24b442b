// Package geom holds the geometry that the CAD readers share: chains of Bézier curves that remember
// the file's parameters, the analytic surfaces, and surfaces put in their place.
package geom
