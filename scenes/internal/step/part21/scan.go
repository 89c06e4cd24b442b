package part21

import "bytes"

// Classes of bytes.
const (
	inWord  = 1 << iota // a keyword, a number, an enumeration or a reference
	blank               // and any other control character
	notable             // to the search for a statement's end
)

var classes = func() (table [256]uint8) {
	for c := range table {
		switch {
		case c <= ' ':
			table[c] = blank
		case c >= 'A' && c <= 'Z', c >= 'a' && c <= 'z', c >= '0' && c <= '9':
			table[c] = inWord
		}
	}
	for _, c := range "_.+-#!" {
		table[c] = inWord
	}
	for _, c := range ";'/\n" {
		table[c] |= notable
	}
	return table
}()

// byteAt returns 0 past the end.
func byteAt(text []byte, at int) byte {
	if at < len(text) {
		return text[at]
	}
	return 0
}

func isDigit(c byte) bool { return c-'0' < 10 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// skipBlanks passes blanks and comments.
func skipBlanks(text []byte, at int) int {
	for at < len(text) {
		switch c := text[at]; {
		case c <= ' ':
			at++
		case c == '/' && byteAt(text, at+1) == '*':
			length := bytes.Index(text[at+2:], []byte("*/"))
			if length < 0 {
				return len(text)
			}
			at += length + len("/**/")
		default:
			return at
		}
	}
	return at
}

func skipWord(text []byte, at int) int {
	for at < len(text) && classes[text[at]]&inWord != 0 {
		at++
	}
	return at
}

// skipString passes the string that opens at at. Some systems do not double an apostrophe, so only
// one that ends an attribute closes it.
func skipString(text []byte, at int) int {
	for at++; ; {
		length := bytes.IndexByte(text[at:], '\'')
		if length < 0 {
			return len(text)
		}
		at += length + 1
		if byteAt(text, at) == '\'' {
			shifted := bytes.HasSuffix(text[:at-1], []byte(`\S\`)) && endsAttribute(text, at+1)
			at++
			if shifted {
				return at
			}
		} else if endsAttribute(text, at) {
			return at
		}
	}
}

func endsAttribute(text []byte, at int) bool {
	for at < len(text) && classes[text[at]]&blank != 0 {
		at++
	}
	c := byteAt(text, at)
	return c == ',' || c == ')' || c == '/' && byteAt(text, at+1) == '*'
}

// skipBrackets passes the bracket that closes depth open ones, or with a depth of 0 the one that
// opens at at. It stops at the end of the statement.
func skipBrackets(text []byte, at, depth int) int {
	for at < len(text) {
		switch text[at] {
		case '(':
			depth++
		case ')':
			depth--
			if depth <= 0 {
				return at + 1
			}
		case '\'':
			at = skipString(text, at) - 1
		case '/':
			at = max(at, skipBlanks(text, at)-1)
		case ';':
			return at
		}
		at++
	}
	return at
}

// endOfStatement finds the next semicolon, or the end of the text. A line may break anywhere, so
// it moves a break inside a word to the word's end.
func endOfStatement(text []byte, at int) int {
	for {
		for at < len(text) && classes[text[at]]&notable == 0 {
			at++
		}
		switch byteAt(text, at) {
		case '\'':
			at = skipString(text, at)
		case '/':
			at = max(at+1, skipBlanks(text, at))
		case '\n':
			at = joinWord(text, at)
		default:
			return at
		}
	}
}

// joinWord passes the line break at at, and puts together a word that it splits.
func joinWord(text []byte, at int) int {
	from, to := at+1, at
	if at == 0 || classes[text[at-1]]&inWord == 0 {
		return from
	}
	for ; from < len(text) && (classes[text[from]]&inWord != 0 || text[from] == '\n'); from++ {
		if text[from] != '\n' {
			text[to], text[from] = text[from], '\n'
			to++
		}
	}
	return from
}

// parseNumber reads the digits of an instance's number, and returns where they end.
func parseNumber(text []byte, at int) (number, end int) {
	const mostDigits = 18
	for end = at; end < len(text) && isDigit(text[end]) && end-at < mostDigits; end++ {
		number = 10*number + int(text[end]-'0')
	}
	return number, end
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// shortReal reads a number whose digits and power of ten are both exact as floats, so that one
// operation rounds it correctly: Clinger's fast path.
func shortReal(text []byte, at int) (x float64, end int, ok bool) {
	const mostDigits = 18
	negative := byteAt(text, at) == '-'
	if negative {
		at++
	}
	digits, end := parseNumber(text, at)
	count, exponent := end-at, 0
	if byteAt(text, end) == '.' {
		for end++; end < len(text) && isDigit(text[end]) && count < mostDigits; end++ {
			digits, count, exponent = 10*digits+int(text[end]-'0'), count+1, exponent-1
		}
	}
	if byteAt(text, end) == 'E' && isDigit(byteAt(text, end+2)) {
		sign := 1
		if text[end+1] == '-' {
			sign = -1
		}
		if sign < 0 || text[end+1] == '+' {
			end++
		}
		var power int
		power, end = parseNumber(text, end+1)
		exponent += sign * power
	}
	if count == 0 || digits >= 1<<53 || classes[byteAt(text, end)]&inWord != 0 || max(exponent, -exponent) >= len(powersOfTen) {
		return 0, 0, false
	}
	x = float64(digits)
	if exponent < 0 {
		x /= powersOfTen[-exponent]
	} else {
		x *= powersOfTen[exponent]
	}
	if negative {
		x = -x
	}
	return x, end, true
}
