package record

import (
	"fmt"
	"strings"
	"testing"
)

func TestReadingAnEntityAgainAndAgainEnds(t *testing.T) {
	f, err := Parse(fmt.Appendf(nil, "%-72sG      1\n%8d%8d%56sD      1\n%8d%64sD      2\n%-64s%8dP      1\n",
		",,;", 116, 1, "", 116, "", "116,1.5,2,3;", 1))
	if err != nil {
		t.Fatal(err)
	}
	f.mostWork = 1000
	reads := 0
	for ; f.Refusal() == nil && reads < 1000; reads++ {
		p := f.Params(f.Entity(1))
		if point := p.Point(); p.Err() == nil && point[0] != 1.5 {
			t.Fatalf("read %v", point)
		}
	}
	if reads != 1000/64+1 || !strings.Contains(f.Refusal().Error(), "too long to read") {
		t.Errorf("after %d reads of 64 bytes: %v", reads, f.Refusal())
	}
}
