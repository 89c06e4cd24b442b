package numeric

import (
	"strings"
	"testing"
)

func TestEveryValueKnowsItsLine(t *testing.T) {
	var text strings.Builder
	var want []int
	line := 1
	for i := range 1000 {
		step := [...]int{0, 1, 0, 0, 2, longStep - 1, longStep, 0, 700}[i%9]
		line += step
		text.WriteString(strings.Repeat("\n", step) + "7 ")
		want = append(want, line)
	}
	n, err := scan([]byte(text.String()), 0)
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range want {
		if got := n.lineOf(i); got != line || n.beginsLine(i) != (i == 0 || want[i-1] < line) {
			t.Fatalf("value %d is on line %d, want %d; begins it: %t", i, got, line, n.beginsLine(i))
		}
	}
}
