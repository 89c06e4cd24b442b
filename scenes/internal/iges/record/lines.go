package record

import (
	"bytes"
	"unicode/utf8"
)

// The columns of a line: data, then the section's letter and a sequence number.
const (
	lineWidth  = 80
	dataWidth  = 72
	fieldWidth = 8
)

// card is one line of a file, without its letter and sequence number.
type card struct {
	data []byte
	line int
}

// nextLine cuts the first line off text. Where line ends are missing, it cuts 80 columns.
func nextLine(text []byte) (line, rest []byte) {
	head := text[:min(len(text), 4*lineWidth)]
	end := bytes.IndexByte(head, '\n')
	if end >= 0 && end < 2*lineWidth {
		return text[:end], text[end+1:]
	}
	// A column is a character if the file was Latin-1, and a byte if it was UTF-8.
	for _, width := range [...]int{lineWidth, runeOffset(head, lineWidth)} {
		if width < lineWidth || width >= len(head) {
			continue
		}
		if data, _ := splitLabel(head[:width]); len(data) == width-fieldWidth && isDigit(head[width-1]) &&
			len(bytes.TrimSpace(head[width:min(len(head), width+lineWidth)])) > 0 {
			return text[:width], text[width:]
		}
	}
	line, rest, _ = bytes.Cut(text, []byte{'\n'})
	return line, rest
}

// runeOffset returns where character n of text starts, or -1.
func runeOffset(text []byte, n int) (offset int) {
	for range n {
		if offset >= len(text) {
			return -1
		}
		_, size := utf8.DecodeRune(text[offset:])
		offset += size
	}
	return offset
}

// splitLabel finds the section's letter from the right, since padding may be missing and decoding
// may have changed the line's length. The letter is 0 if there is none.
func splitLabel(line []byte) (data []byte, letter byte) {
	line = bytes.TrimRight(line, " \t")
	at := len(line) - 1
	for at >= 0 && isDigit(line[at]) {
		at--
	}
	numbered := at < len(line)-1
	for at >= 0 && (line[at] == ' ' || line[at] == '\t') {
		at--
	}
	if at < 0 || !numbered && at != dataWidth || bytes.IndexByte([]byte("SGDPTCB"), line[at]) < 0 {
		return nil, 0
	}
	return line[:at], line[at]
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// Detect reports whether one of the first lines is labelled as those of an IGES file's head are.
func Detect(text []byte) bool {
	text = text[:min(len(text), 4096)]
	for range 8 {
		var line []byte
		line, text = nextLine(text)
		data, letter := splitLabel(line)
		label := bytes.TrimSpace(line[len(data):])
		if letter == 0 || letter == 'P' || letter == 'T' || bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) && len(data) != dataWidth {
			continue
		}
		first := bytes.Equal(bytes.TrimLeft(label[1:], " \t0"), []byte("1"))
		if first && (len(data) == dataWidth || len(label) == fieldWidth && letter != 'C' && letter != 'B') {
			return true
		}
	}
	return false
}

// splitOwner parts a line of parameters from the number of the entity that it belongs to.
func splitOwner(data []byte) (parameters []byte, owner int) {
	end := len(bytes.TrimRight(data, " \t"))
	at := end
	for at > 0 && end-at < fieldWidth && isDigit(data[at-1]) {
		at--
	}
	owner, _ = integer(data[at:end])
	if from := len(data) - fieldWidth; len(data) >= dataWidth && from <= at && len(bytes.TrimSpace(data[from:at])) == 0 {
		at = from
	}
	return data[:at], owner
}

// integer reads a whole number of up to nine digits. Blanks alone are 0.
func integer(text []byte) (n int, ok bool) {
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	if len(text) > 0 && (!isDigit(text[0]) || !isDigit(text[len(text)-1])) {
		text = bytes.TrimSpace(text)
	}
	sign := 1
	if len(text) > 1 && (text[0] == '-' || text[0] == '+') {
		if text[0] == '-' {
			sign = -1
		}
		text = text[1:]
	}
	if len(text) > 9 {
		return 0, false
	}
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	return sign * n, true
}
