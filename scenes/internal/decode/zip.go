package decode

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"tessview/internal/memory"
)

// unzip returns the model in a zip archive, such as a .stpZ file: its only file, or its only STEP file.
func unzip(r io.Reader) (io.Reader, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // No name is used as a path.
		return nil, &BinaryError{"a zip archive that is damaged or cut short"}
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(path.Base(f.Name), ".")
	})
	count := len(files)
	// A usdz package has its scene first.
	if count > 0 && slices.Contains([]string{".usd", ".usda", ".usdc"}, strings.ToLower(path.Ext(files[0].Name))) {
		return nil, &BinaryError{USD}
	}
	if count > 1 {
		files = slices.DeleteFunc(files, func(f *zip.File) bool {
			return !slices.Contains([]string{".stp", ".step", ".p21"}, strings.ToLower(path.Ext(f.Name)))
		})
	}
	const encrypted = 1
	switch {
	case len(files) != 1:
		return nil, &BinaryError{fmt.Sprintf("a zip archive of %d files", count)}
	case files[0].Flags&encrypted != 0:
		return nil, &BinaryError{"an encrypted zip archive"}
	}
	file, err := files[0].Open()
	if err != nil {
		return nil, zipError(err)
	}
	return member{file}, nil
}

// readAll is [io.ReadAll], if there is the memory.
func readAll(r io.Reader) (data []byte, err error) {
	for err == nil {
		data, err = memory.Grow(data, headSize)
		if err == nil {
			var n int
			n, err = r.Read(data[len(data):cap(data)])
			data = data[:len(data)+n]
		}
	}
	if errors.Is(err, io.EOF) {
		return data, nil
	}
	return nil, err
}

// member is a file in an archive.
type member struct{ source io.Reader }

func (m member) Read(into []byte) (int, error) {
	n, err := m.source.Read(into)
	if err != nil && !errors.Is(err, io.EOF) {
		err = zipError(err)
	}
	return n, err
}

func zipError(err error) error {
	return refusal{fmt.Errorf("the zipped data cannot be unpacked: %s", strings.TrimPrefix(err.Error(), "zip: "))}
}
