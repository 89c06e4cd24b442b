package decode

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func zipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

// widened writes each character, none above U+FFFF, in size bytes.
func widened(text string, size int, bigEndian bool) string {
	var b []byte
	for _, r := range text {
		if bigEndian {
			b = append(b, binary.BigEndian.AppendUint32(nil, uint32(r))[4-size:]...)
		} else {
			b = append(b, binary.LittleEndian.AppendUint32(nil, uint32(r))[:size]...)
		}
	}
	return string(b)
}

func TestEveryFormGivesTheSameText(t *testing.T) {
	const want = "# Bézier\n1 -2\n\n3\n"
	forms := []string{
		want, "\ufeff" + want, want + "\x1a", want + "\x1a\r\n", want + strings.Repeat("\x00", 500),
		zipped(want), zipped(zipped(want)), zipped(want[:4]) + zipped(want[4:]),
		"# B\xe9zier\n1\xa0-2\n\n3\n", "# Bézier\n1\u00a0\u22122\n\n3\n",
	}
	for _, end := range []string{"\r", "\r\n", "\r\r\n"} {
		forms = append(forms, strings.ReplaceAll(want, "\n", end))
	}
	for _, text := range []string{want, "\ufeff" + want} {
		for _, size := range []int{2, 4} {
			forms = append(forms, widened(text, size, false), widened(text, size, true), zipped(widened(text, size, false)))
		}
	}
	for _, form := range forms {
		if got, err := Text(strings.NewReader(form), 1000); err != nil || string(got) != want {
			t.Errorf("%q gives %q, %v", form, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	large := strings.Repeat("1 ", 1<<20)
	small := zipped("1 2 3\n")
	for _, c := range []struct{ data, want string }{
		{large, "limit of 1 MiB"},
		{zipped(large), "limit of 1 MiB"},
		{small[:len(small)-3], "cut short"},
		{small[:len(small)-8] + "12345678", "damaged"},
		{zipped(zipped(zipped(small))), "times over"},
		{"PK\x03\x04", "zip archive"},
		{zipped("\x89PNG\r\n"), "PNG image"},
		{strings.Repeat("solid ", 14)[:80] + "\x01\x00\x00\x00" + strings.Repeat("\x00\x00\x80\x3f", 12) + "\x00\x00", "binary STL"},
		{strings.Repeat("\x00", 9000), "a binary file"},
		{"\x01\x02\x03abc", "a binary file"},
	} {
		if _, err := Text(strings.NewReader(c.data), 1<<20); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestLongTextsAreReadWhole(t *testing.T) {
	for _, length := range []int{shortText - 1, shortText, shortText + 1, shortText + 100_000} {
		want := strings.Repeat("12 345\n", length/7+1)[:length]
		for _, form := range []string{want, zipped(want)} {
			seeker := strings.NewReader("skipped" + form)
			_, _ = seeker.Seek(7, io.SeekStart)
			for _, r := range []io.Reader{seeker, iotest.HalfReader(strings.NewReader(form))} {
				if got, err := Text(r, int64(length)); err != nil || string(got) != want {
					t.Errorf("%d bytes from a %T gave %d: %v", length, r, len(got), err)
				}
			}
		}
	}
}

// shrinking loses its end when it is rewound.
type shrinking struct{ *strings.Reader }

func (s shrinking) Seek(offset int64, whence int) (int64, error) {
	if whence == io.SeekStart {
		s.Reset("1 2 3")
	}
	return s.Reader.Seek(offset, whence)
}

func TestAFileThatChangesIsRefused(t *testing.T) {
	_, err := Text(shrinking{strings.NewReader(strings.Repeat("1 ", shortText))}, 4*shortText)
	if err == nil || !strings.Contains(err.Error(), "changed while") {
		t.Errorf("got %v", err)
	}
}
