// Package step reads the shapes of ISO 10303 files (AP203, AP214 and AP242), in millimetres.
//
// Package part21 reads the syntax, and package shape the curves, surfaces and faces. This package
// reads what holds them: a product has representations, which have items such as solids, and a
// usage places one product in another. Each is read once, into a tree whose instances share their
// nodes. That is expanded when its size is known, and then the faces are built on all cores.
package step

import (
	"cmp"
	"io/fs"
	"regexp"
	"strings"

	"tessview/scenes/internal/folder"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
	"tessview/scenes/internal/step/shape"
)

type entity = part21.Entity

// Options says where a text comes from, and who follows its reading.
type Options struct {
	// Folder holds the files that the text may refer to. It may be nil.
	Folder fs.FS
	// Progress, unless nil, is told how much of the work is done, by one goroutine at a time.
	Progress func(done, total int)
	// Compact leaves out the surfaces of instances that are copies of others.
	Compact bool
}

// Detect reports whether text is a STEP file.
func Detect(text []byte) bool { return part21.Detect(text) }

// Read returns each visible face as one surface. A file without faces gives its curves. It may change text.
func Read(text []byte, options Options) (*source.Result, error) {
	whole := &progress{report: options.Progress}
	options.Progress = whole.stage(indexingSteps, allSteps)
	file, err := part21.ParseWithProgress(text, whole.stage(0, indexingSteps))
	if err != nil {
		return nil, err
	}
	r := &reader{Options: options, styles: newStyles(), folder: folder.New(options.Folder, len(text)), others: map[string]*otherFile{}}
	root := r.newDocument(file, "").root()
	if r.refusal != nil {
		return nil, r.refusal
	}
	result := r.build(root)
	if r.refusal != nil {
		return nil, r.refusal
	}
	result.Unit, result.Schema, result.System = strings.Join(r.unitNames, ", "), schema(file), system(file)
	r.notes.report(result)
	return result, nil
}

// reader holds what a file shares with those that it refers to.
type reader struct {
	Options
	styles
	notes notes
	// refusal is the first fault that costs the whole model.
	refusal error

	others    map[string]*otherFile
	folder    *folder.Folder
	unitNames []string
	// nesting is how many nodes are being read.
	nesting int
	// steps counts the references that have been followed, and lastPart the parts.
	steps    int
	lastPart int32
}

func (r *reader) refuse(err error) {
	if r.refusal == nil {
		r.refusal = err
	}
}

// document is one file.
type document struct {
	*reader
	structure
	file   *part21.File
	shapes *shape.Reader
	// path is within the folder, and empty for the file that was opened.
	path string

	contexts    map[entity]units
	usualUnits  *units
	items       map[itemKey]*node
	parts       map[entity]*node
	coordinates map[entity][][3]float64
}

func (r *reader) newDocument(file *part21.File, path string) *document {
	d := &document{
		reader: r, file: file, shapes: shape.New(file), path: path,
		contexts: map[entity]units{}, items: map[itemKey]*node{}, parts: map[entity]*node{}, coordinates: map[entity][][3]float64{},
	}
	for _, warning := range file.Warnings {
		d.warn(warning)
	}
	d.readStructure()
	d.readStyles()
	return d
}

var protocolNumber = regexp.MustCompile(`^AP\d{3}`)

// schema returns the application protocol, such as "AP214", or else the schema's own name.
func schema(file *part21.File) (name string) {
	c := file.Header("FILE_SCHEMA").Attributes()
	for range c.List() {
		name = cmp.Or(name, c.Text())
	}
	name, _, _ = strings.Cut(strings.ToUpper(source.CleanName(name)), "{")
	switch {
	case strings.HasPrefix(name, "AUTOMOTIVE_DESIGN"):
		return "AP214"
	case strings.HasPrefix(name, "CONFIG_CONTROL"), strings.HasPrefix(name, "CONFIGURATION_CONTROL"):
		return "AP203"
	}
	return cmp.Or(protocolNumber.FindString(name), strings.TrimSpace(name))
}

// system returns the originating system, or else the program that wrote the file for it.
func system(file *part21.File) string {
	c := file.Header("FILE_NAME").Attributes().Skip(4)
	preprocessor := source.CleanName(c.Text())
	return cmp.Or(source.CleanName(c.Text()), preprocessor)
}
