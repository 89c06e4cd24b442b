package record

import (
	"math"

	"tessview/patch"
)

// exactDigits is how many decimal digits fit a uint64 for sure, and exactPower the greatest power of
// ten that is a float64.
const exactDigits, exactPower = 19, 22

// plainNumber reads the next parameter if it is a number whose digits and power of ten are both exact as
// float64, so that one rounding gives the nearest: Clinger's fast path, in "How to Read Floating Point
// Numbers Accurately" (1990). Most of a file is such numbers.
func (p *Params) plainNumber() (x float64, ok bool) {
	if !p.More() {
		return 0, false
	}
	text, i := p.text, 0
	for i < len(text) && text[i] == ' ' {
		i++
	}
	negative, i := readSign(text, i)
	first := i
	mantissa, i := readDigits(text, i, 0)
	digits, power := i-first, 0
	if i < len(text) && text[i] == '.' {
		first = i + 1
		mantissa, i = readDigits(text, first, mantissa)
		digits, power = digits+i-first, first-i
	}
	if i < len(text) && (text[i]|0x20 == 'e' || text[i]|0x20 == 'd') {
		down, first := readSign(text, i+1)
		exponent, end := readDigits(text, first, 0)
		if end == first || end > first+3 {
			return 0, false
		}
		if down {
			power -= int(exponent)
		} else {
			power += int(exponent)
		}
		i = end
	}
	if i == len(text) || text[i] != p.separator || digits == 0 || digits > exactDigits || mantissa > 1<<53 || max(power, -power) > exactPower {
		return 0, false
	}
	if power < 0 {
		x = float64(mantissa) / math.Pow10(-power)
	} else {
		x = float64(mantissa) * math.Pow10(power)
	}
	if x > patch.MaxCoordinate {
		return 0, false
	}
	if negative {
		x = -x
	}
	p.text = text[i+1:]
	p.index++
	return x, true
}

func readSign(text []byte, i int) (negative bool, next int) {
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		return text[i] == '-', i + 1
	}
	return false, i
}

// readDigits appends the digits from i on to n.
func readDigits(text []byte, i int, n uint64) (more uint64, next int) {
	for ; i < len(text) && isDigit(text[i]); i++ {
		n = 10*n + uint64(text[i]-'0')
	}
	return n, i
}
