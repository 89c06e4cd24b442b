package step

import (
	"errors"
	"path"
	"slices"
	"strings"

	"tessview/scenes/internal/folder"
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
	name, found := d.folder.Find(d.path, reference.names...)
	other := d.others[name]
	switch {
	case other != nil && other.open:
		d.refuse(d.placed(reference.entity.Errorf("%s contains an instance of itself", source.CleanName(name))))
		return nil
	case other != nil:
		return other.root
	case len(d.others) >= folder.MaxFiles:
		d.refuse(source.At(0, folder.ErrTooManyFiles))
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

func (r *reader) parse(name string) (*part21.File, error) {
	text, err := r.folder.Text(name)
	if errors.Is(err, folder.ErrLimit) {
		r.refuse(source.At(0, err))
	}
	if err != nil {
		return nil, err
	}
	if !part21.Detect(text) {
		return nil, errors.New("this is not a STEP file")
	}
	return part21.Parse(text)
}
