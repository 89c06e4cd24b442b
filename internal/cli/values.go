package cli

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"tessview/patch"
	"tessview/vec"
)

// maxSide is the longest side of a picture that every OpenGL 4.1 driver must accept.
const maxSide = 16384

// value is a flag's value, which is checked as it is read.
type value[T any] struct {
	into        *T
	placeholder string
	text        string
	parse       func(string) (T, error)
}

// newValue returns a value that parse stores in into. The help shows placeholder for it. Unless
// initial is empty it is the default, written as a user would write it.
func newValue[T any](into *T, placeholder, initial string, parse func(string) (T, error)) pflag.Value {
	v := &value[T]{into: into, placeholder: placeholder, parse: parse}
	if initial != "" {
		if err := v.Set(initial); err != nil {
			panic(fmt.Sprintf("cli: the default %q is invalid: %v", initial, err))
		}
	}
	return v
}

func (v *value[T]) Type() string   { return v.placeholder }
func (v *value[T]) String() string { return v.text }

func (v *value[T]) Set(text string) error {
	parsed, err := v.parse(text)
	if err != nil {
		return err
	}
	*v.into, v.text = parsed, text
	return nil
}

// optional adapts parse to a flag that is nil until it is given.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		v, err := parse(text)
		return &v, err
	}
}

// wholeNumber returns a parser of the integers from lo to hi.
func wholeNumber(lo, hi int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < lo || n > hi {
			return 0, fmt.Errorf("expected a whole number from %d to %d", lo, hi)
		}
		return n, nil
	}
}

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(x) <= patch.MaxCoordinate) {
		return 0, fmt.Errorf("%q is not a number from %g to %g", text, -patch.MaxCoordinate, patch.MaxCoordinate)
	}
	return x, nil
}

func parsePositive(text string) (float64, error) {
	x, err := parseNumber(text)
	if err != nil || x <= 0 {
		return 0, errors.New("expected a positive number")
	}
	return x, nil
}

// parseNumbers fills into with finite numbers that commas separate.
func parseNumbers(into []float64, text string) error {
	fields := strings.Split(text, ",")
	if len(fields) != len(into) {
		return fmt.Errorf("expected %d numbers separated by commas", len(into))
	}
	for i, field := range fields {
		x, err := parseNumber(field)
		if err != nil {
			return err
		}
		into[i] = x
	}
	return nil
}

func parseUV(text string) (uv vec.Vec2, err error) {
	err = parseNumbers(uv[:], text)
	return uv, err
}

func parsePoint(text string) (p vec.Vec3, err error) {
	err = parseNumbers(p[:], text)
	return p, err
}

var axes = choices[vec.Vec3]{
	{"x", vec.Vec3{1, 0, 0}}, {"y", vec.Vec3{0, 1, 0}}, {"z", vec.Vec3{0, 0, 1}},
	{"-x", vec.Vec3{-1, 0, 0}}, {"-y", vec.Vec3{0, -1, 0}}, {"-z", vec.Vec3{0, 0, -1}},
}

// parseDirection takes three numbers, or the name of an axis.
func parseDirection(text string) (vec.Vec3, error) {
	if !strings.Contains(text, ",") {
		axis, err := axes.parse(text)
		if err != nil {
			err = fmt.Errorf("%w, or 3 numbers separated by commas", err)
		}
		return axis, err
	}
	d, err := parsePoint(text)
	if err == nil && d.Len() == 0 {
		err = errors.New("a direction cannot be zero")
	}
	return d, err
}

func parsePlane(text string) (plane vec.Vec4, err error) {
	if err = parseNumbers(plane[:], text); err == nil && plane.Vec3().Len() == 0 {
		err = errors.New("the first three numbers are the plane's normal, which cannot be zero")
	}
	return plane, err
}

func parseFOV(text string) (float64, error) {
	const lo, hi = 0.001, 179.0
	degrees, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(degrees >= lo && degrees <= hi) {
		return 0, fmt.Errorf("expected an angle from %g to %g degrees", lo, hi)
	}
	return degrees, nil
}

func parseSize(text string) (image.Point, error) {
	width, height, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	side := wholeNumber(1, maxSide)
	w, errW := side(width)
	h, errH := side(height)
	if errW != nil || errH != nil {
		return image.Point{}, fmt.Errorf("expected a width and a height from 1 to %d, such as 1920x1080", maxSide)
	}
	return image.Pt(w, h), nil
}

// parseBackground takes an opaque colour, or "none" for a clear one.
func parseBackground(text string) (color.RGBA, error) {
	if strings.EqualFold(text, "none") {
		return color.RGBA{}, nil
	}
	digits := strings.TrimPrefix(text, "#")
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != 6 {
		return color.RGBA{}, errors.New("expected six hexadecimal digits, such as ffffff for white, or none")
	}
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}, nil
}

// choice is a value that a flag can name.
type choice[T any] struct {
	name  string
	value T
}

// choices lists all that a flag can name.
type choices[T any] []choice[T]

func (c choices[T]) names() []string {
	names := make([]string, len(c))
	for i, one := range c {
		names[i] = one.name
	}
	return names
}

func (c choices[T]) String() string { return strings.Join(c.names(), ", ") }

func (c choices[T]) parse(text string) (value T, err error) {
	for _, one := range c {
		if strings.EqualFold(one.name, text) {
			return one.value, nil
		}
	}
	return value, fmt.Errorf("expected one of %s", c)
}
