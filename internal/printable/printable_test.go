package printable

import "testing"

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "",
		`C:\models\théière 茶壺.obj`:   `C:\models\théière 茶壺.obj`,
		"kept \ufffd and \u200d":     "kept \ufffd and \u200d",
		"\x1b]0;title\a":             `\x1b]0;title\a`,
		"two\r\nlines\tand\x00\x7f.": `two\r\nlines\tand\x00\x7f.`,
		"\u009b2J\u0085":             `\u009b2J\u0085`,
		"a\u202ejbo.\u2066\u061c":    `a\u202ejbo.\u2066\u061c`,
		"\u2028\u2029":               `\u2028\u2029`,
		"th\xe9i\x9b\xe8\x8c":        `th\xe9i\x9b\xe8\x8c`,
	} {
		got := Line(text)
		if got != want {
			t.Errorf("Line(%q) = %q, want %q", text, got, want)
		}
		if Line(got) != got {
			t.Errorf("a second call turns %q into %q", got, Line(got))
		}
	}
}
