//go:build cgo

package gpu

import (
	"slices"

	"tessview/gpu/internal/pack"
)

// pass names one job that a program does.
type pass uint8

const (
	fillPass pass = iota
	exactPass
	probePass
	inversePass
	edgesPass
	wirePass
	copyPass
	capPass
	outlinePass
	strokePass
	normalsPass
	linesPass
	dotsPass
	backdropPass
	presentPass
	overlayPass
	patternPass
)

var surfaceStages = []string{"surface.vert", "surface.tesc", "surface.tese", "surface.frag"}

var exactStages = append(surfaceStages[:3:3], "exact.frag")

var passes = [...]struct{ files, defines []string }{
	fillPass:     {surfaceStages, nil},
	exactPass:    {exactStages, nil},
	probePass:    {exactStages, []string{"PROBE"}},
	inversePass:  {exactStages, []string{"PROBE", "INVERSE"}},
	edgesPass:    {surfaceStages, []string{"EDGES"}},
	wirePass:     {surfaceStages, []string{"WIRE"}},
	copyPass:     {[]string{"copy.vert", "surface.frag"}, nil},
	capPass:      {[]string{"cap.vert", "surface.frag"}, nil},
	outlinePass:  {[]string{"outline.vert", "capsule.frag"}, nil},
	strokePass:   {[]string{"stroke.vert", "stroke.tesc", "stroke.tese", "capsule.frag"}, nil},
	normalsPass:  {[]string{"normals.vert", "capsule.frag"}, nil},
	linesPass:    {[]string{"segments.vert", "capsule.frag"}, nil},
	dotsPass:     {[]string{"segments.vert", "capsule.frag"}, []string{"DOTS"}},
	backdropPass: {[]string{"screen.vert", "backdrop.frag"}, nil},
	presentPass:  {[]string{"screen.vert", "image.frag"}, nil},
	overlayPass:  {[]string{"screen.vert", "image.frag"}, []string{"FLIP"}},
	patternPass:  {[]string{"pattern.vert", "pattern.tesc", "pattern.tese"}, nil},
}

var kindDefines = [pack.Kinds][]string{
	pack.Bezier: {"BEZIER"}, pack.BSpline: {"BSPLINE"}, pack.Rational: {"RATIONAL"}, pack.Singular: {"RATIONAL", "SINGULAR"},
}

// feature is something that shaders are compiled with or without.
type feature uint8

const (
	adaptiveFeature feature = iota
	// junctionsFeature is for models that have T-junctions.
	junctionsFeature
	// plainFeature is for patches that all have the same look.
	plainFeature
	trimmedFeature
	clippedFeature
	// quadsFeature is for the quads of faces, in place of whole patches.
	quadsFeature
	featureCount
)

var featureDefines = [featureCount]string{
	adaptiveFeature: "ADAPTIVE", junctionsFeature: "JUNCTIONS", plainFeature: "PLAIN", trimmedFeature: "TRIMMED", clippedFeature: "CLIPPED",
	quadsFeature: "QUADS",
}

// features says which are on.
type features [featureCount]bool

// programKey names a variant of the shaders. Its text comes from the tables above and nothing else,
// so the tests can list every variant.
type programKey struct {
	pass     pass
	kind     pack.Kind
	features features
	// capture links the very same shaders with their outputs kept for transform feedback.
	capture bool
}

// defines lists the macros that the variant is compiled with.
func (k programKey) defines() []string {
	defines := slices.Concat(passes[k.pass].defines, kindDefines[k.kind])
	for f, on := range k.features {
		if on {
			defines = append(defines, featureDefines[f])
		}
	}
	return defines
}
