package decode

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"tessview/internal/memory"
)

// padding is what old systems leave after the text: Ctrl-Z, and zeros up to the end of a block.
const padding = "\x1a\x00"

// wideEncoding returns the form of UTF-16 or UTF-32 that head is in, or nil. Without a byte-order
// mark it goes by the zero bytes of ASCII characters.
func wideEncoding(head []byte) encoding.Encoding {
	for _, form := range []struct {
		mark      string
		size, low int // of a code unit, and the place of its low byte
		encoding  encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", 4, 0, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", 4, 3, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", 2, 0, utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)},
		{"\xfe\xff", 2, 1, utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)},
	} {
		if bytes.HasPrefix(head, []byte(form.mark)) || mostlyASCII(head, form.size, form.low) {
			return form.encoding
		}
	}
	return nil
}

func mostlyASCII(head []byte, size, low int) bool {
	units, ascii := len(head)/size, 0
	for i := range units {
		unit := head[i*size:][:size]
		if c := unit[low]; c >= '\t' && c < utf8.RuneSelf && bytes.Count(unit, []byte{0}) == size-1 {
			ascii++
		}
	}
	return 2*ascii > units
}

// normalise makes data valid UTF-8 with plain blanks, minus signs and line ends. Bytes that are
// not UTF-8 are taken as Windows-1252, which includes Latin-1. It overwrites data.
func normalise(data []byte) ([]byte, error) {
	if end := len(bytes.TrimRight(data, padding+"\r\n")); bytes.ContainsAny(data[end:], padding) {
		data = data[:end+bytes.IndexAny(data[end:], padding)]
	}
	clean := plainLength(data)
	if clean == len(data) {
		return data, nil
	}
	text := data[:clean] // UTF-8 only ever shrinks.
	if !utf8.Valid(data[clean:]) {
		room, err := memory.Grow([]byte(nil), len(data)+growth(data[clean:]))
		if err != nil {
			return nil, err
		}
		text = append(room, text...)
	}
	for i := clean; i < len(data); {
		if n := plainLength(data[i:]); n > 0 {
			text = append(text, data[i:i+n]...)
			i += n
			continue
		}
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[i])
		}
		i += size
		switch {
		case r == '\r':
			// Converting CRLF to CRLF a second time gives CR CR LF.
			if !bytes.HasPrefix(data[i:], []byte("\n")) && !bytes.HasPrefix(data[i:], []byte("\r\n")) {
				text = append(text, '\n')
			}
		case r == '\ufeff', r == '\u200b': // a byte-order mark, a zero-width space
		case r == '\u2028', r == '\u2029', r == '\u0085':
			text = append(text, '\n')
		case r == '\u2212':
			text = append(text, '-')
		case unicode.IsSpace(r):
			text = append(text, ' ')
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	return text, nil
}

// growth bounds the bytes that data gains as Windows-1252 becomes UTF-8.
func growth(data []byte) (n int) {
	for _, c := range data {
		if c >= utf8.RuneSelf {
			n += utf8.RuneLen(charmap.Windows1252.DecodeByte(c)) - 1
		}
	}
	return n
}

// plainLength counts the bytes at the start of data that stay as they are.
func plainLength(data []byte) (n int) {
	const blanks, topBits = 0x2020202020202020, 0x8080808080808080
	for n < len(data) {
		// Eight at a time: a top bit is set in a byte past ASCII, or by the borrow of one below a blank.
		if len(data)-n >= 8 {
			if word := binary.LittleEndian.Uint64(data[n:]); (word|(word-blanks))&topBits == 0 {
				n += 8
				continue
			}
		}
		if !plain(data[n]) {
			break
		}
		n++
	}
	return n
}

func plain(c byte) bool { return c >= ' ' && c < utf8.RuneSelf || c == '\n' || c == '\t' }
