package scenes

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"tessview/internal/memory"
	"tessview/patch/subdiv"
	"tessview/scenes/internal/decode"
	"tessview/scenes/internal/source"
	"tessview/vec"
)

// Options changes how a model is read. The zero value reads it as it was written.
type Options struct {
	// Scheme subdivides every cage. If it is automatic, a cage has the scheme that its file names,
	// or else the one that suits its faces.
	Scheme subdiv.Scheme
	// Slack lets the patches of a file's cages stray further from their limit, as [subdiv.Cage.WithSlack] does.
	// [Scene.Finer] lowers it later.
	Slack float64
	// Progress, unless nil, is told how a long read is going.
	Progress Progress
	// Compact keeps each part of a STEP or IGES assembly once, in the place of its first instance, so that
	// memory follows the file's size. [patch.Contents.Instances] places the copies, the model's box and
	// measures and its meshes cover them, and [Scene.Flat] makes them.
	Compact bool
}

// Progress follows the reading of a file.
type Progress interface {
	// Report says how much of the work is done. Calls may come from any goroutine, but never two at once.
	Report(done, total int)
}

// Open reads the file of that name, as [Read] does. If there is no such file it returns the
// built-in scene of that name, or else an error that matches [fs.ErrNotExist]. Each call returns
// a new scene.
//
// A STEP assembly's parts, a Geomview scene's objects and OBJ's materials may be in other files. Those
// are read from the file's folder and below, and from nowhere else.
func Open(name string) (*Scene, error) { return Options{}.Open(name) }

// Open is [Open] with these options.
func (o Options) Open(name string) (*Scene, error) {
	info, err := os.Stat(name)
	if err != nil || info.IsDir() {
		for _, r := range recipes {
			if r.name == name {
				return r.scene(o)
			}
		}
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, missingError(name)
	case err != nil:
		return nil, inFile(name, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s: this is a folder: name a file in it", name)
	case info.Size() > source.MaxBytes:
		return nil, inFile(name, decode.TooLarge(source.MaxBytes))
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, inFile(name, err)
	}
	defer func() { _ = file.Close() }()
	if !info.Mode().IsRegular() {
		return o.Read(file, name)
	}
	folder, err := os.OpenRoot(filepath.Dir(name))
	if err != nil { // A file may be readable in a folder that is not.
		return o.Read(file, name)
	}
	defer func() { _ = folder.Close() }()
	return o.read(file, name, folder.FS())
}

// Read reads a model in any of the known formats, plain, gzipped or zipped, and tells them apart by
// content. It opens no other file. Errors and warnings have the form "name:line: cause".
//
// On Linux, a model that there is not the memory to read and convert is an error. While a text of
// 8 MiB or more is read, the garbage collector runs more often.
func Read(r io.Reader, name string) (*Scene, error) { return Options{}.Read(r, name) }

// longText is the size from which the garbage of reading matters more than the time to collect it.
const longText = 8 << 20

// Read is [Read] with these options.
func (o Options) Read(r io.Reader, name string) (*Scene, error) { return o.read(r, name, nil) }

// read takes the files that a model refers to from a folder, which may be nil.
func (o Options) read(r io.Reader, name string, folder fs.FS) (*Scene, error) {
	text, err := decode.Text(r, source.MaxBytes)
	if binary, ok := errors.AsType[*decode.BinaryError](err); ok {
		err = notRead(binary.Kind)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, fmt.Errorf("%s: the file is empty", name)
	}
	tidy := func() {}
	if len(text) >= longText {
		defer memory.Thrift()()
		tidy = debug.FreeOSMemory // One stage's blocks may not fit the gaps that the last has left.
	}
	tidy()
	result, format, err := readText(text, origin{extension(name), folder, o.Progress, o.Compact})
	var cages []*subdiv.Cage
	if err == nil {
		tidy()
		cages, err = result.BuildCages(o.Scheme, o.Slack)
	}
	if err == nil {
		tidy()
		err = checkDrawable(result)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	scene := &Scene{
		Name:        filepath.Base(name),
		Format:      format,
		Unit:        result.Unit,
		Schema:      result.Schema,
		System:      result.System,
		Contents:    result.Contents,
		Cages:       cages,
		Up:          result.Up,
		ShowNet:     len(result.Surfaces) == 0,
		ShowOutline: format == "step" || format == "iges",
	}
	if scene.Up == (vec.Vec3{}) {
		scene.Up = zAxis
	}
	if err := scene.expandSewn(); err != nil {
		return nil, inFile(name, err)
	}
	for _, warning := range result.Warnings {
		scene.Warnings = append(scene.Warnings, warning.In(name))
	}
	return scene, nil
}

// extension returns "bpt" for "Teapot.BPT.gz".
func extension(name string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")), ".")
}

// inFile puts the file's name, and the line if there is one, before err.
func inFile(name string, err error) error {
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return errors.New(fault.In(name))
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// missingError is a name that is neither a file's nor a built-in scene's.
type missingError string

func (missingError) Unwrap() error { return fs.ErrNotExist }

func (name missingError) Error() string {
	if strings.ContainsAny(string(name), `./\`) {
		return string(name) + ": no such file"
	}
	names := make([]string, len(recipes))
	for i, r := range recipes {
		names[i] = r.name
	}
	return fmt.Sprintf("no file or scene is called %q: the built-in scenes are %s", string(name), strings.Join(names, ", "))
}
