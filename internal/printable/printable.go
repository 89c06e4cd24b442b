// Package printable makes text from outside the program, such as a file's name or a word in it, safe to show.
package printable

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line returns s with everything that a terminal would obey instead of showing written as a Go escape, such as
// \n, \x1b or \u202e: the C0 and C1 controls, DEL, the marks that reorder text or break its lines, and bytes
// that are not UTF-8. Backslashes stay as they are, so a Windows path reads as it was typed, and a second call
// changes nothing.
func Line(s string) string {
	var out strings.Builder
	copied := 0
	for at := 0; at < len(s); {
		r, size := utf8.DecodeRuneInString(s[at:])
		if IsControl(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(s[at : at+size])
			out.WriteString(s[copied:at])
			out.WriteString(quoted[1 : len(quoted)-1])
			copied = at + size
		}
		at += size
	}
	if copied == 0 {
		return s
	}
	return out.String() + s[copied:]
}

// IsControl reports whether r is one of the characters that Line escapes.
func IsControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
