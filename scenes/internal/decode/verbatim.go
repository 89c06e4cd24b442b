package decode

import (
	"bytes"
	"regexp"
)

var (
	binaryPLY = regexp.MustCompile(`^(?i)ply[ \t]*[\r\n]+([^\r\n]*[\r\n]+)*?[ \t]*format[ \t]+binary`)
	// binaryOFF matches from the keyword to a zero byte in the counts, which no text has.
	binaryOFF = regexp.MustCompile(`^OFF[ \t]+BINARY[^\n]{0,200}\n(?s:.{0,11})\x00`)
)

// verbatim reports whether data is a text with binary numbers in it that a reader takes, and so must not be changed.
func verbatim(data []byte) bool {
	if binaryPLY.Match(data[:min(len(data), headSize)]) {
		return true
	}
	const longestMatch = 256
	for {
		at := bytes.Index(data, []byte("OFF"))
		if at < 0 {
			return false
		}
		if binaryOFF.Match(data[at:min(len(data), at+longestMatch)]) {
			return true
		}
		data = data[at+len("OFF"):]
	}
}
