// Package decode turns the bytes of a file, however it was saved, into the text that readers take:
// UTF-8 without a byte-order mark, whose lines end in \n. Binary PLY and binary OFF are only unzipped.
package decode

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"tessview/internal/memory"
)

const (
	// headSize is how much of a file is looked at to tell its kind and its encoding.
	headSize = 4096
	// maxLayers allows for a gzipped file that a server has gzipped again.
	maxLayers = 3
)

// BinaryError reports a file that is not text.
type BinaryError struct {
	// Kind names the format, with an article: "a PNG image".
	Kind string
}

func (e *BinaryError) Error() string { return "this is " + e.Kind }

// shortText is the most that is read in one pass.
const shortText = 4 << 20

// Text reads all of r, unzipping it if need be. It refuses more than limit bytes.
//
// A long text is measured first and then read again, so one that is too long is never held, and any
// other is held once. Of a stream, which cannot be read again, the bytes are kept as they came.
func Text(r io.Reader, limit int64) ([]byte, error) {
	size, _ := fileSize(r)
	r, again := rewindable(r)
	s, err := unwrap(r, limit)
	if err != nil {
		return nil, err
	}
	buffer := bytes.NewBuffer(make([]byte, 0, min(size, shortText)+bytes.MinRead))
	_, err = buffer.ReadFrom(io.LimitReader(s, shortText))
	data := buffer.Bytes()
	if err == nil && len(data) == shortText {
		data, err = readLong(s, again, limit)
	}
	if err != nil {
		return nil, err
	}
	if s.wide && looksBinary(data[:min(len(data), headSize)]) {
		return nil, &BinaryError{unknownBinary}
	}
	if !s.wide && verbatim(data) {
		return data, nil
	}
	return normalise(data)
}

// readLong returns the whole of a text, of which shortText bytes have been read from rest.
func readLong(rest io.Reader, again func() (io.Reader, error), limit int64) ([]byte, error) {
	more, err := io.Copy(io.Discard, rest)
	if err != nil {
		return nil, err
	}
	length := shortText + int(more)
	data, err := memory.Grow([]byte(nil), length+1)
	if err != nil {
		return nil, err
	}
	r, err := again()
	if err != nil {
		return nil, err
	}
	s, err := unwrap(r, limit)
	if err != nil {
		return nil, err
	}
	n, err := io.ReadFull(s, data[:length+1])
	switch {
	case err != nil && !errors.Is(err, io.ErrUnexpectedEOF):
		return nil, err
	case n != length:
		return nil, errors.New("the file changed while it was being read")
	}
	return data[:length], nil
}

// stream is a file's text in an encoding of single bytes. Wide tells that it was UTF-16 or UTF-32.
type stream struct {
	io.Reader
	wide bool
}

// unwrap takes off the layers of gzip and zip, and refuses what is not text.
func unwrap(r io.Reader, limit int64) (stream, error) {
	for layer := 0; ; layer++ {
		buffered := bufio.NewReaderSize(r, 16*headSize)
		head, err := buffered.Peek(headSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return stream{}, readError(err, layer)
		}
		// Empty blocks unzip to nothing, so every layer has the limit.
		r = &bounded{source: buffered, limit: limit, layers: layer}
		zipped := bytes.HasPrefix(head, []byte("PK\x03\x04"))
		switch {
		case !zipped && !bytes.HasPrefix(head, []byte("\x1f\x8b")):
			return plainText(r, head)
		case layer == maxLayers:
			return stream{}, fmt.Errorf("the file is gzipped or zipped more than %d times over", maxLayers)
		case zipped:
			r, err = unzip(r)
		default:
			r, err = gzip.NewReader(r)
			if err != nil {
				err = readError(err, layer+1)
			}
		}
		if err != nil {
			return stream{}, err
		}
	}
}

// refusal is an error that is already in the user's words.
type refusal struct{ error }

// TooLarge returns the error for a file of more than limit bytes.
func TooLarge(limit int64) error {
	return refusal{fmt.Errorf("the file holds more than the limit of %d MiB", limit>>20)}
}

// plainText decodes r, which starts with head.
func plainText(r io.Reader, head []byte) (stream, error) {
	if verbatim(head) {
		return stream{r, false}, nil
	}
	if kind := kindBySignature(head); kind != "" {
		return stream{}, &BinaryError{kind}
	}
	if wide := wideEncoding(head); wide != nil {
		return stream{wide.NewDecoder().Reader(r), true}, nil
	}
	if looksBinary(head) {
		return stream{}, &BinaryError{kindByLayout(head)}
	}
	return stream{r, false}, nil
}

// bounded reads up to limit bytes from inside so many layers of gzip.
type bounded struct {
	source        io.Reader
	length, limit int64
	layers        int
}

func (b *bounded) Read(into []byte) (int, error) {
	n, err := b.source.Read(into)
	b.length += int64(n)
	switch {
	case b.length > b.limit:
		return 0, TooLarge(b.limit)
	case err != nil && !errors.Is(err, io.EOF):
		return n, readError(err, b.layers)
	}
	return n, err
}

func readError(err error, layers int) error {
	switch {
	case layers == 0, errors.As(err, new(refusal)), errors.As(err, new(*memory.Error)):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return refusal{errors.New("the gzipped data is cut short")}
	}
	return refusal{fmt.Errorf("the gzipped data is damaged: %w", err)}
}
