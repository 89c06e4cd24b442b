package part21

import (
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
)

// pages holds the parts of ISO 8859 that \PA\ to \PI\ choose.
var pages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// unescape decodes what is between a string's apostrophes (ISO 10303-21, 6.4.3). A backslash that
// begins no escape, as in a Windows path, stays.
func unescape(raw []byte) string {
	s := strings.ReplaceAll(strings.ReplaceAll(string(raw), "\n", ""), "''", "'")
	if !strings.Contains(s, `\`) {
		return s
	}
	var text []byte
	page := pages[0]
	for len(s) > 0 {
		decoded, length := s[:1], 1
		switch {
		case strings.HasPrefix(s, `\\`):
			length = 2
		case len(s) < len(`\S\a`) || s[0] != '\\':
		case s[:3] == `\S\` && s[3] < 0x80:
			decoded, length = string(page.DecodeByte(s[3]|0x80)), 4
		case s[1] == 'P' && s[3] == '\\' && int(s[2]-'A') < len(pages):
			page, decoded, length = pages[s[2]-'A'], "", 4
		case s[:3] == `\X\`:
			if codes := hexCodes(s[3:min(5, len(s))], 2); len(codes) == 1 {
				decoded, length = string(rune(codes[0])), 5
			}
		case s[:4] == `\X2\`, s[:4] == `\X4\`:
			decoded, length = wide(s)
		}
		text, s = append(text, decoded...), s[length:]
	}
	return string(text)
}

// wide decodes the \X2\ or \X4\ that s begins with, and returns its length.
func wide(s string) (decoded string, length int) {
	digits := 2 * int(s[2]-'0')
	codes := hexCodes(s[4:], digits)
	var units []uint16
	for _, code := range codes {
		if code <= 0xffff {
			units = append(units, uint16(code))
		} else {
			units = utf16.AppendRune(units, rune(code))
		}
	}
	rest := strings.TrimPrefix(s[4+digits*len(codes):], `\X0\`)
	return string(utf16.Decode(units)), len(s) - len(rest)
}

// hexCodes reads the numbers of so many digits each that s begins with.
func hexCodes(s string, digits int) (codes []uint32) {
	for ; len(s) >= digits; s = s[digits:] {
		code, err := strconv.ParseUint(s[:digits], 16, 32)
		if err != nil {
			break
		}
		codes = append(codes, uint32(code))
	}
	return codes
}
