package measure

import (
	"fmt"
	"math"
	"strings"

	"tessview/vec"
)

// Unit is what lengths are shown in.
type Unit struct {
	Symbol string // empty if the model has none
	Size   float64
}

var units = map[string]Unit{
	"nanometre": {"nm", 1e-6}, "micrometre": {"µm", 1e-3}, "centimetre": {"cm", 10}, "decimetre": {"dm", 100},
	"metre": {"m", 1e3}, "kilometre": {"km", 1e6}, "microinch": {"µin", 25.4e-6}, "mil": {"mil", 0.0254},
	"inch": {"in", 25.4}, "foot": {"ft", 304.8}, "yard": {"yd", 914.4}, "mile": {"mi", 1609344},
}

// UnitOf returns the unit of a scene, from its name there. A file with several has the first, and one with an
// odd one has millimetres.
func UnitOf(name string) Unit {
	first, _, _ := strings.Cut(name, ",")
	if u, known := units[first]; known {
		return u
	}
	if name == "" {
		return Unit{Size: 1}
	}
	return Unit{"mm", 1}
}

// Length writes a length with its unit.
func (u Unit) Length(x float64) string { return u.with(fmt.Sprintf("%.7g", x/u.Size), "") }

// Area writes an area. It and a volume have five digits, which is about as many as are integrated.
func (u Unit) Area(x float64) string { return u.with(rounded(x/u.Size/u.Size), "²") }

// Volume writes a volume.
func (u Unit) Volume(x float64) string { return u.with(rounded(x/u.Size/u.Size/u.Size), "³") }

func rounded(x float64) string {
	if x >= 1e5 && x < 1e10 {
		step := math.Pow(10, math.Floor(math.Log10(x))-4)
		return fmt.Sprintf("%.0f", math.Round(x/step)*step)
	}
	return fmt.Sprintf("%.5g", x)
}

// Triple writes three lengths between separators, and rounding noise in a model of some size as 0.
func (u Unit) Triple(p vec.Vec3, separator string, size float64) string {
	var parts [3]string
	for k, x := range p {
		parts[k] = fmt.Sprintf("%.5g", Denoised(x, size)/u.Size)
	}
	return u.with(strings.Join(parts[:], separator), "")
}

// Denoised returns 0 for what is only rounding in something of some size.
func Denoised(x, size float64) float64 {
	if math.Abs(x) < 1e-10*size {
		return 0
	}
	return x
}

func (u Unit) with(number, power string) string {
	if u.Symbol == "" {
		return number
	}
	return number + " " + u.Symbol + power
}
