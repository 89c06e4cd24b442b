package source

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// ParseNumber reads a finite decimal number, whose exponent may be written with Fortran's D.
func ParseNumber(token []byte) (float64, bool) {
	fortran := -1
	for i, c := range token {
		switch {
		case c >= '0' && c <= '9', c == '.', c == '-', c == '+', c == 'e', c == 'E':
		case c == 'd', c == 'D':
			fortran = i
		default:
			return 0, false
		}
	}
	if fortran >= 0 {
		token = bytes.Clone(token)
		token[fortran] = 'e'
	}
	x, err := strconv.ParseFloat(string(token), 64)
	return x, err == nil && !math.IsInf(x, 0)
}

// IsNotFinite reports whether token is how a C library prints a number that is not finite: nan, -inf, 1.#IND.
func IsNotFinite(token []byte) bool {
	word := bytes.TrimLeft(token, "+-")
	switch string(bytes.ToLower(word[:min(len(word), len("nan"))])) {
	case "nan", "inf", "1.#":
		return true
	}
	return false
}

// CleanName makes a name from a file safe to print: one line of printable text, of modest length.
func CleanName(name string) string {
	const longest = 200
	var clean []rune
	gap := false
	for _, r := range name {
		if r == ' ' || !unicode.IsPrint(r) {
			gap = len(clean) > 0
			continue
		}
		if gap {
			clean, gap = append(clean, ' '), false
		}
		if len(clean) >= longest {
			break
		}
		clean = append(clean, r)
	}
	return strings.TrimSpace(string(clean))
}

// Counted returns n with its noun: "1 patch", "2 patches".
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Nth names the thing at an index, by its place in the file: "the 1st patch" for 0. A bare number, as in
// "surface 0", is always an index, as the command line takes it.
func Nth(index int, noun string) string {
	n, suffix := index+1, "th"
	if last := n % 10; last >= 1 && last <= 3 && n/10%10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return "the " + strconv.Itoa(n) + suffix + " " + noun
}
