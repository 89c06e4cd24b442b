package testmodel

import (
	"fmt"
	"math"
	"strings"

	"tessview/internal/affine"
	"tessview/vec"
)

// Subfigure is an instance in [Subfigures]. Colour is one of IGES's, from 1 to 8, or 0.
type Subfigure struct {
	Place  affine.Map
	Colour int
}

// Subfigures returns an IGES file that places one part, called "bead", some times. That is a ball of
// radius 1 about (0, 0, 1) or, if it is not closed, the lower half of that.
func Subfigures(closed bool, instances ...Subfigure) string {
	var directory, params []string
	add := func(kind, matrix, colour int, values ...string) int {
		number := len(directory) + 1
		words := strings.Split(fmt.Sprint(kind, ",", strings.Join(values, ",")), ",")
		directory = append(directory,
			fmt.Sprintf("%8d%8d%32s%8d%8d00000000D%7d", kind, len(params)+1, "", matrix, 0, number),
			fmt.Sprintf("%8d%8d%8d%8d%8d%32dD%7d", kind, 0, colour, len(words), 0, 0, number+1))
		for i, word := range words {
			end := ","
			if i == len(words)-1 {
				end = ";"
			}
			params = append(params, fmt.Sprintf("%-64s%8dP%7d", word+end, number, len(params)+1))
		}
		return number
	}
	matrix := func(a affine.Map) int {
		var rows []string
		for k := range 3 {
			rows = append(rows, fmt.Sprintf("%.17E,%.17E,%.17E,%.17E", a.X[k], a.Y[k], a.Z[k], a.Origin[k]))
		}
		return add(124, 0, 0, rows...)
	}
	end := "1.,1."
	if closed {
		end = "0.,2."
	}
	upright := matrix(affine.Frame(vec.Vec3{}, vec.Vec3{0, -1, 0}, vec.Vec3{1, 0, 0}))
	axis, profile := add(110, 0, 0, "0.,0.,0.,0.,0.,1."), add(100, upright, 0, "0.,0.,1.,0.,0.", end)
	part := add(308, 0, 0, "0,4Hbead,1", fmt.Sprint(add(120, 0, 0, fmt.Sprintf("%d,%d,0.,6.283185307179586", axis, profile))))
	for _, i := range instances {
		add(408, matrix(i.Place), i.Colour, fmt.Sprint(part), "0.,0.,0.,1.")
	}
	return fmt.Sprintf("%72sS      1\n%-72sG      1\n%s\n%s\n%-72sT      1\n", "", ",,,,,,,,,,,,1.,2,2HMM,,,,1.E-06;",
		strings.Join(directory, "\n"), strings.Join(params, "\n"), fmt.Sprintf("S%7dG%7dD%7dP%7d", 1, 1, len(directory), len(params)))
}

// Lattice returns n×n×n instances, 5 apart, that are each turned in their own way.
func Lattice(n int) (instances []Subfigure) {
	for i := range n * n * n {
		at := vec.Vec3{float64(i % n), float64(i / n % n), float64(i / n / n)}.Mul(5)
		axis := vec.Vec3{math.Sin(float64(i)), math.Cos(float64(3 * i)), math.Cos(float64(7*i)) + 0.1}
		instances = append(instances, Subfigure{Place: affine.Frame(at, axis, vec.Vec3{1, 2, 3})})
	}
	return instances
}
