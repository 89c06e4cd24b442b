// Package record reads the syntax of an IGES file: its sections, its directory of entities, and
// their lists of parameters. It knows nothing of geometry.
package record

import (
	"bytes"
	"strings"
	"sync/atomic"

	"tessview/internal/memory"
	"tessview/scenes/internal/source"
)

// File is an IGES file whose directory has been read. Parameters are read on demand, by any
// number of goroutines.
type File struct {
	Global
	Entities []Entity
	// Warnings tells what was repaired.
	Warnings []*source.Error

	refusal atomic.Pointer[error]
	// work counts the bytes of parameters that were opened. Entities are read anew for each use, so
	// without mostWork a small file could take any time.
	work     atomic.Int64
	mostWork int64

	text       []byte // of all parameters, without the ends of their lines
	parameters []parameterLine
}

// parameterLine is a line of the Parameter section. The fields fit, as a file is at most source.MaxBytes long.
type parameterLine struct {
	line       int32
	start, end int32 // in the file's text
	owner      int32 // the entity that it claims to belong to
}

// mostGlobalLines is far more than the parameters that matter can fill.
const mostGlobalLines = 1000

// sections holds the lines of a file by their letter.
type sections struct {
	global, directory []card
	terminate         *card
	lastLine          int
}

// Parse reads the sections and the directory.
func Parse(text []byte) (*File, error) {
	f := &File{mostWork: 1<<31 + 32*int64(len(text))}
	s, err := f.split(text)
	switch {
	case err != nil:
		return nil, err
	case len(s.directory) == 0:
		return nil, source.Errorf(0, "this is an IGES file without entities: it has no Directory section")
	case len(f.parameters) == 0:
		return nil, source.Expected(s.lastLine, "the Parameter section", nil)
	case len(s.directory)%2 != 0:
		return nil, source.Errorf(s.directory[len(s.directory)-1].line,
			"expected two Directory lines for each entity, found %d lines", len(s.directory))
	}
	f.readGlobal(s.global)
	if err := f.readDirectory(s.directory); err != nil {
		return nil, err
	}
	f.checkCounts(s)
	return f, nil
}

// Refuse records a fault that costs the whole file, unless err is nil or there is one already.
func (f *File) Refuse(err error) {
	if err != nil {
		f.refusal.CompareAndSwap(nil, new(err))
	}
}

// Refusal returns what [File.Refuse] has recorded.
func (f *File) Refusal() error {
	if err := f.refusal.Load(); err != nil {
		return *err
	}
	return nil
}

// StartOver forgets the refusal, and the work that was done.
func (f *File) StartOver() {
	f.refusal.Store(nil)
	f.work.Store(0)
}

func (f *File) warnf(line int, format string, args ...any) {
	f.Warnings = append(f.Warnings, source.Errorf(line, format, args...))
}

func (f *File) split(text []byte) (s sections, err error) {
	s.directory, err = memory.Grow(s.directory, statedDirectoryLines(text))
	if err != nil {
		return s, err
	}
	for number := 1; len(text) > 0; {
		line, rest := nextLine(text)
		s.lastLine = number
		if len(line)+len(rest) < len(text) {
			number++
		}
		text = rest
		data, letter := splitLabel(line)
		begun := len(s.global)+len(s.directory) > 0
		switch c := (card{data, s.lastLine}); {
		case letter == 'C' && !begun && len(data) == dataWidth:
			return s, source.Errorf(0, "this is IGES in its compressed form, which cannot be read: export it as plain ASCII IGES")
		case letter == 'B' && !begun && len(data) == dataWidth:
			return s, source.Errorf(0, "this is IGES in its binary form, which cannot be read: export it as plain ASCII IGES")
		case letter == 'G':
			if len(s.global) < mostGlobalLines {
				s.global = append(s.global, c)
			}
		case letter == 'D' && (begun || len(data) == dataWidth):
			err = memory.Append(&s.directory, c)
		case letter == 'P' && begun:
			err = f.addParameters(c, len(text))
		case letter == 'T' && begun:
			s.terminate = &card{data, s.lastLine}
			if Detect(bytes.TrimLeft(text, "\n")) {
				f.warnf(number, "left out a second IGES file that follows the Terminate section")
			}
			return s, nil
		case letter == 'S', !begun, len(bytes.TrimSpace(line)) == 0, line[0] == '#':
		case len(bytes.TrimSpace(text)) == 0: // the last line of a file that is cut short
		default:
			return s, source.Expected(c.line, "a line that ends in its section's letter and a number", bytes.TrimSpace(line))
		}
		if err != nil {
			return s, source.At(s.lastLine, err)
		}
	}
	return s, nil
}

// statedDirectoryLines returns what a file's last line says of their number, if the file can hold so many.
func statedDirectoryLines(text []byte) int {
	tail := text[max(len(text)-2*lineWidth, 0):]
	count := tail[bytes.LastIndexByte(tail, 'D')+1:]
	n, _ := integer(count[:min(len(count), fieldWidth-1)])
	return min(max(n, 0), len(text)/lineWidth)
}

// addParameters copies a line of parameters, which so many bytes of the file follow.
func (f *File) addParameters(c card, following int) (err error) {
	data, owner := splitOwner(c.data)
	if f.text == nil { // Room for lines of the standard width spares the lists their growth.
		lines := following/lineWidth + 1
		f.text, err = memory.Grow(f.text, lines*(dataWidth-fieldWidth))
		if err == nil {
			f.parameters, err = memory.Grow(f.parameters, lines)
		}
	}
	if err == nil {
		f.text, err = memory.Grow(f.text, len(data))
	}
	if err != nil {
		return err
	}
	start := len(f.text)
	f.text = append(f.text, data...)
	return memory.Append(&f.parameters, parameterLine{int32(c.line), int32(start), int32(len(f.text)), int32(owner)})
}

// checkCounts compares the file with what its last line says of it.
func (f *File) checkCounts(s sections) {
	if s.terminate == nil {
		f.warnf(s.lastLine, "the file has no Terminate section: it may be cut short")
		return
	}
	counts := bytes.FieldsFunc(s.terminate.data[:min(len(s.terminate.data), 4*lineWidth)], func(r rune) bool { return strings.ContainsRune("SGDP \t", r) })
	if len(counts) != 4 {
		return
	}
	directory, _ := integer(counts[2])
	parameters, _ := integer(counts[3])
	if directory != len(s.directory) || parameters != len(f.parameters) {
		f.warnf(s.terminate.line, "the file may be damaged: it claims %d Directory and %d Parameter lines, and has %d and %d",
			directory, parameters, len(s.directory), len(f.parameters))
	}
}
