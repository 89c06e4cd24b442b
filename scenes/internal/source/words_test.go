package source

import (
	"strings"
	"testing"
)

func TestNth(t *testing.T) {
	for index, want := range map[int]string{0: "1st", 1: "2nd", 2: "3rd", 3: "4th", 10: "11th", 12: "13th", 20: "21st", 111: "112th", 121: "122nd"} {
		if got := Nth(index, "patch"); got != "the "+want+" patch" {
			t.Errorf("index %d is %s", index, got)
		}
	}
}

func TestCleanName(t *testing.T) {
	for name, want := range map[string]string{
		" \tleft \x1b\u202e wing\n":       "left wing",
		strings.Repeat("é", 300):          strings.Repeat("é", 200),
		strings.Repeat("a", 199) + "  bc": strings.Repeat("a", 199),
	} {
		if got := CleanName(name); got != want {
			t.Errorf("%q becomes %q", name, got)
		}
	}
}
