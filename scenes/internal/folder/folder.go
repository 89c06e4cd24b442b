// Package folder finds and reads the files that a model refers to. They come from the model's own folder and
// below, and from nowhere else.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"tessview/scenes/internal/decode"
	"tessview/scenes/internal/source"
)

// MaxFiles limits the files that one model is read from.
const MaxFiles = 100_000

// ErrLimit is matched by the errors that refuse the whole model, rather than one of its files.
var ErrLimit = errors.New("more than the limit")

// ErrTooManyFiles refuses a model in more than [MaxFiles].
var ErrTooManyFiles = fmt.Errorf("the model is in %w of %d files", ErrLimit, MaxFiles)

// Folder is the folder of one model, and counts what is read from it.
type Folder struct {
	files     fs.FS
	listings  map[string]map[string]string
	reads     int
	bytesLeft int64
}

// New returns the folder of a model whose own text has this length. If files is nil, the folder is empty.
func New(files fs.FS, length int) *Folder {
	return &Folder{files: files, listings: map[string]map[string]string{}, bytesLeft: source.MaxBytes - int64(length)}
}

// Find returns the path of a regular file that has one of the names, or else the first name. They are relative
// to the file at the path from, which is empty for the model itself. Files are often moved from the machine
// that wrote them, so it also tries each name without its folders, and in any case.
func (f *Folder) Find(from string, names ...string) (name string, found bool) {
	if f.files == nil {
		return names[0], false
	}
	here := path.Dir(from)
	for _, name := range names {
		name = strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")
		base := path.Base(name)
		for _, candidate := range []string{name, base, f.listing(here)[strings.ToLower(base)]} {
			candidate = path.Join(here, candidate)
			if info, err := fs.Stat(f.files, candidate); err == nil && info.Mode().IsRegular() {
				return candidate, true
			}
		}
	}
	return names[0], false
}

// listing returns the names in a folder, by their lower case.
func (f *Folder) listing(folder string) map[string]string {
	if f.listings[folder] == nil {
		f.listings[folder] = map[string]string{}
		entries, _ := fs.ReadDir(f.files, folder) // What cannot be listed may still be opened by name.
		for _, e := range entries {
			f.listings[folder][strings.ToLower(e.Name())] = e.Name()
		}
	}
	return f.listings[folder]
}

// Text returns the decoded text of a file that [Folder.Find] found.
func (f *Folder) Text(name string) ([]byte, error) {
	f.reads++
	if f.reads > MaxFiles {
		return nil, ErrTooManyFiles
	}
	file, err := f.files.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := decode.Text(file, source.MaxBytes)
	if err != nil {
		return nil, err
	}
	f.bytesLeft -= int64(len(text))
	if f.bytesLeft < 0 {
		return nil, fmt.Errorf("the model's files hold %w of %d MiB", ErrLimit, source.MaxBytes>>20)
	}
	return text, nil
}
