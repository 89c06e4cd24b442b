package decode

import (
	"io"
	"io/fs"

	"tessview/internal/memory"
)

// rewindable returns a reader like r, and a function that returns all of its bytes once more.
func rewindable(r io.Reader) (first io.Reader, again func() (io.Reader, error)) {
	if seeker, ok := r.(io.Seeker); ok && !isStream(r) {
		if start, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			return r, func() (io.Reader, error) {
				_, err := seeker.Seek(start, io.SeekStart)
				return r, err
			}
		}
	}
	t := &tape{source: r}
	return t, func() (io.Reader, error) { return t.rewind(), nil }
}

// isStream reports whether r is a pipe or a device, which may accept a seek and ignore it.
func isStream(r io.Reader) bool {
	_, file := r.(fs.File)
	_, regular := fileSize(r)
	return file && !regular
}

// fileSize returns the size of r, if it is a regular file.
func fileSize(r io.Reader) (size int64, regular bool) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return max(info.Size(), 0), true
		}
	}
	return 0, false
}

// tape records what is read from a stream.
type tape struct {
	source io.Reader
	blocks [][]byte
	length int64
}

func (t *tape) Read(into []byte) (int, error) {
	const longestBlock = 1 << 20
	n, err := t.source.Read(into)
	t.length += int64(n)
	if last := len(t.blocks) - 1; last < 0 || len(t.blocks[last])+n > cap(t.blocks[last]) {
		size := max(int64(n), min(t.length, longestBlock))
		if err := memory.Need(size); err != nil {
			return 0, err
		}
		t.blocks = append(t.blocks, make([]byte, 0, size))
	}
	last := &t.blocks[len(t.blocks)-1]
	*last = append(*last, into[:n]...)
	return n, err
}

// rewind hands the recording over to a reader, which lets go of each block that it has passed.
func (t *tape) rewind() io.Reader { return &playback{t.blocks} }

type playback struct{ blocks [][]byte }

func (p *playback) Read(into []byte) (int, error) {
	if len(p.blocks) == 0 {
		return 0, io.EOF
	}
	n := copy(into, p.blocks[0])
	p.blocks[0] = p.blocks[0][n:]
	if len(p.blocks[0]) == 0 {
		p.blocks[0], p.blocks = nil, p.blocks[1:]
	}
	return n, nil
}
