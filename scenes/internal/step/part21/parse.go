package part21

import (
	"bytes"
	"strings"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// maxWarnings limits the statements that get a warning each.
const maxWarnings = 5

// Detect reports whether text is an exchange structure.
func Detect(text []byte) bool {
	const magic = "ISO-10303-21"
	at := skipBlanks(text, 0)
	return bytes.EqualFold(text[at:min(at+len(magic), len(text))], []byte(magic))
}

type section int

const (
	between section = iota
	inHeader
	inData
	inOther // anchors, references and signatures
	finished
)

type parser struct {
	*File
	section section
	hadData bool
	highest int
	kindOf  map[string]int32
	key     []byte
	// faults lists where the first statements that make no sense are.
	faults []int
}

// Parse indexes a text of up to [source.MaxBytes], which it keeps and may change. A statement
// that makes no sense is left out with a warning.
func Parse(text []byte) (*File, error) { return ParseWithProgress(text, func(int, int) {}) }

// reportEvery is how many bytes are indexed between two reports.
const reportEvery = 1 << 20

// ParseWithProgress is [Parse] that says now and then how many of the bytes it has passed.
func ParseWithProgress(text []byte, report func(done, total int)) (*File, error) {
	reported := 0
	p := parser{File: &File{text: text}, kindOf: map[string]int32{}}
	for at := skipBlanks(text, 0); at < len(text) && p.section != finished; {
		end := endOfStatement(text, at)
		if end == len(text) && (p.section != between || !p.hadData) {
			return nil, source.Errorf(p.line(at), "the file is cut short, or a string is not closed: %s has no end", p.excerpt(at))
		}
		if err := p.statement(at); err != nil {
			return nil, source.At(p.line(at), err)
		}
		at = skipBlanks(text, min(end+1, len(text)))
		if at-reported >= reportEvery {
			reported = at
			report(at, len(text))
		}
	}
	if last := len(bytes.TrimSpace(text)); p.section != finished && (p.section != between || !p.hadData) {
		return nil, source.Errorf(p.line(last), "the file is cut short: it ends before its data does")
	}
	repeated, err := p.indexNumbers(p.highest)
	if err != nil {
		return nil, err
	}
	for _, at := range p.faults {
		p.Warnings = append(p.Warnings, source.Errorf(p.line(at), "left out %s, which is not an instance", p.excerpt(at)))
	}
	for _, e := range repeated {
		p.Warnings = append(p.Warnings, source.Errorf(e.Line(), "left out %v: an earlier instance has its number", e))
	}
	return p.File, nil
}

// excerpt quotes the start of what is at at.
func (f *File) excerpt(at int) string {
	const longest = 32
	text, _, _ := bytes.Cut(f.text[at:min(at+longest, len(f.text))], []byte("\n"))
	return `"` + source.CleanName(strings.ToValidUTF8(string(text), "")) + `"`
}

func (p *parser) statement(at int) error {
	if p.text[at] == '#' && p.section != inOther {
		return p.instance(at)
	}
	switch strings.ToUpper(string(p.text[at:skipWord(p.text, at)])) {
	case "HEADER":
		p.section = inHeader
	case "DATA":
		p.section, p.hadData = inData, true
	case "ANCHOR", "REFERENCE", "SIGNATURE":
		p.section = inOther
	case "ENDSEC":
		p.section = between
	case "END-ISO-10303-21":
		p.section = finished
	default:
		if p.section == inData && p.text[at] != ';' {
			p.fault(at)
		} else if p.section == inHeader && p.Len() == 0 && isLetter(p.text[at]) {
			if err := memory.Append(&p.header, Entity{p.File, int32(len(p.header))}); err != nil {
				return err
			}
			return p.add(0, at)
		}
	}
	return nil
}

func (p *parser) fault(at int) {
	if len(p.faults) < maxWarnings {
		p.faults = append(p.faults, at)
	}
}

func (p *parser) instance(at int) error {
	number, end := parseNumber(p.text, at+1)
	equals := skipBlanks(p.text, end)
	start := skipBlanks(p.text, min(equals+1, len(p.text)))
	if first := byteAt(p.text, start); end == at+1 || byteAt(p.text, equals) != '=' || !isLetter(first) && first != '(' && first != '!' {
		p.fault(at)
		return nil
	}
	p.highest = max(p.highest, number)
	return p.add(number, start)
}

func (p *parser) add(number, start int) error {
	key := p.text[start:skipWord(p.text, start)]
	if len(key) == 0 {
		key = p.partNames(start)
	}
	index, known := p.kindOf[string(key)]
	if !known {
		const bytesPerKind, bytesPerLetter = 128, 10
		if err := memory.Need(bytesPerKind + bytesPerLetter*int64(len(key))); err != nil {
			return err
		}
		index = int32(len(p.kinds))
		name := strings.ToUpper(string(key))
		p.kindOf[string(key)], p.kinds = index, append(p.kinds, kind{name, strings.Fields(strings.Trim(name, "()"))})
	}
	return p.records.Append(record{number, int32(start), index})
}

// partNames returns "(A B C)" for the complex instance at start.
func (p *parser) partNames(start int) []byte {
	p.key = append(p.key[:0], '(')
	for name, at := nextPart(p.text, start+1); len(name) > 0; name, at = nextPart(p.text, skipBrackets(p.text, at, 0)) {
		if len(p.key) > 1 {
			p.key = append(p.key, ' ')
		}
		p.key = append(p.key, name...)
	}
	p.key = append(p.key, ')')
	return p.key
}

// nextPart returns the keyword at or after at and where its bracket opens, or no name.
func nextPart(text []byte, at int) (name []byte, bracket int) {
	at = skipBlanks(text, at)
	if byteAt(text, at) == ',' { // which the standard does not have between parts
		at = skipBlanks(text, at+1)
	}
	end := skipWord(text, at)
	bracket = skipBlanks(text, end)
	if byteAt(text, bracket) != '(' {
		return nil, at
	}
	return text[at:end], bracket
}
