package decode

import (
	"bytes"
	"regexp"
)

var binaryPLY = regexp.MustCompile(`^(?i)ply[ \t]*[\r\n]+([^\r\n]*[\r\n]+)*?[ \t]*format[ \t]+binary`)

// verbatim reports whether data is a text with binary numbers in it that a reader takes, and so must not be changed.
func verbatim(data []byte) bool {
	return binaryPLY.Match(data[:min(len(data), headSize)]) || hasBinaryOFF(data)
}

// hasBinaryOFF looks for a line with "OFF BINARY", and a zero byte in the counts after it, which no text has.
func hasBinaryOFF(data []byte) bool {
	const countsSize = 12 // three int32
	for {
		before, after, found := bytes.Cut(data, []byte("BINARY"))
		if !found {
			return false
		}
		_, data, _ = bytes.Cut(after, []byte("\n"))
		if bytes.HasSuffix(bytes.TrimRight(before, " \t"), []byte("OFF")) && bytes.Contains(data[:min(len(data), countsSize)], []byte{0}) {
			return true
		}
	}
}
