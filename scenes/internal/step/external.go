package step

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"tessview/scenes/internal/decode"
	"tessview/scenes/internal/source"
	"tessview/scenes/internal/step/part21"
)

// fileReference is a document that a product refers to, and the names that its file may have, best first.
type fileReference struct {
	entity entity
	names  []string
}

// otherFile is a file that has been looked for. Its root is nil if it cannot be read.
type otherFile struct {
	root *node
	open bool
}

// maxFiles limits the files that one model is read from.
const maxFiles = 100_000

// readDocuments finds the files that products refer to, in the ways of the CAx-IF's recommended
// practices for external references.
func (d *document) readDocuments() {
	assigned := map[entity][]string{}
	for e := range d.file.All("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT") {
		c := e.Attributes()
		name, location := c.Text(), c.Skip(1).Entity().Attributes().Text()
		for _, file := range c.Entities() {
			assigned[file] = []string{name, path.Join(location, name), location}
		}
	}
	refer := func(p *product, file entity) {
		if p == nil || !d.spend(1) {
			return
		}
		c := file.Own("DOCUMENT", 0)
		names := slices.Concat(assigned[file], []string{c.Text(), c.Text()})
		names = slices.DeleteFunc(names, func(name string) bool {
			return strings.TrimSpace(name) == "" || !file.Is("DOCUMENT_FILE") && !hasExtension(name)
		})
		if len(names) > 0 {
			p.files = append(p.files, fileReference{file, names})
		}
	}
	for e := range d.file.All("APPLIED_DOCUMENT_REFERENCE") {
		c := e.Attributes()
		file := c.Entity()
		for _, item := range c.Skip(1).Entities() {
			refer(d.productOf[item], file)
		}
	}
	for e := range d.file.All("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS") {
		for _, file := range e.Own("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS", 4).Entities() {
			refer(d.productOf[e], file)
		}
	}
	for e := range d.file.All("PROPERTY_DEFINITION_REPRESENTATION") {
		c := e.Attributes()
		property := c.Entity()
		if r := d.representations[c.Entity()]; r != nil && subjectOf(property).Is("DOCUMENT_FILE") {
			refer(r.owner, subjectOf(property))
		}
	}
}

func hasExtension(name string) bool {
	return slices.Contains([]string{".stp", ".step", ".stpz", ".p21"}, strings.ToLower(path.Ext(name)))
}

// addOtherFiles gives a product the shape in the first of its files that has one.
func (d *document) addOtherFiles(n *node, p *product) {
	for _, reference := range p.files {
		root := d.otherRoot(reference)
		if root == nil || root.empty() {
			continue
		}
		// The file's own product is this one, not a part of it.
		if len(root.links) == 1 && root.links[0].instance != nil && root.links[0].instance.names[0] == (entity{}) {
			root = root.links[0].node
		} else if i := slices.IndexFunc(root.links, func(l link) bool { return l.part != 0 && l.name == n.name }); i >= 0 {
			root = root.links[i].node
		}
		d.link(n, link{node: root})
		return
	}
}

func (d *document) otherRoot(reference fileReference) *node {
	name, found := d.find(reference.names)
	other := d.others[name]
	switch {
	case other != nil && other.open:
		d.refuse(d.placed(reference.entity.Errorf("%s contains an instance of itself", source.CleanName(name))))
		return nil
	case other != nil:
		return other.root
	case len(d.others) >= maxFiles:
		d.refuse(source.Errorf(0, "the model is in more than the limit of %d files", maxFiles))
		return nil
	}
	other = new(otherFile)
	d.others[name] = other
	if !found {
		d.notes.missing = append(d.notes.missing, source.CleanName(name))
		return nil
	}
	file, err := d.parse(name)
	if err != nil {
		d.notes.add(source.Errorf(0, "left out the parts in %s", inFile(name, err).Cause))
		return nil
	}
	other.open = true
	other.root = d.newDocument(file, name).root()
	other.open = false
	return other.root
}

// find returns the path of a regular file in the folder, or else the best name. Files are often
// moved from the machine that wrote them, so it also tries each name without its folders, and in any case.
func (d *document) find(names []string) (name string, found bool) {
	if d.Folder == nil {
		return names[0], false
	}
	here := path.Dir(d.path)
	for _, name := range names {
		name = strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")
		base := path.Base(name)
		for _, candidate := range []string{name, base, d.listing(here)[strings.ToLower(base)]} {
			candidate = path.Join(here, candidate)
			if info, err := fs.Stat(d.Folder, candidate); err == nil && info.Mode().IsRegular() {
				return candidate, true
			}
		}
	}
	return names[0], false
}

// listing returns the names in a folder, by their lower case.
func (r *reader) listing(folder string) map[string]string {
	if r.listings[folder] == nil {
		r.listings[folder] = map[string]string{}
		entries, _ := fs.ReadDir(r.Folder, folder) // What cannot be listed may still be opened by name.
		for _, e := range entries {
			r.listings[folder][strings.ToLower(e.Name())] = e.Name()
		}
	}
	return r.listings[folder]
}

func (r *reader) parse(name string) (*part21.File, error) {
	file, err := r.Folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := decode.Text(file, source.MaxBytes)
	if err != nil {
		return nil, err
	}
	r.bytesLeft -= int64(len(text))
	if r.bytesLeft < 0 {
		r.refuse(source.Errorf(0, "the model's files hold more than the limit of %d MiB", source.MaxBytes>>20))
		return nil, r.refusal
	}
	if !part21.Detect(text) {
		return nil, errors.New("this is not a STEP file")
	}
	return part21.Parse(text)
}
