package memory

import (
	"runtime/debug"
	"testing"
)

func TestListKeepsItsItemsAcrossBlocks(t *testing.T) {
	var l List[int]
	for i := range 2*blockLength + 3 {
		if err := l.Append(7 * i); err != nil || l.Len() != i+1 {
			t.Fatalf("after item %d: length %d, %v", i, l.Len(), err)
		}
	}
	for i := range l.Len() {
		if l.At(i) != 7*i {
			t.Fatalf("item %d is %d", i, l.At(i))
		}
	}
}

func TestThriftEndsWithItsLastUser(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(77))
	first, second := Thrift(), Thrift()
	first()
	during := debug.SetGCPercent(thriftyPercent)
	second()
	if after := debug.SetGCPercent(77); during != thriftyPercent || after != 77 {
		t.Errorf("the percentage is %d with one user left, and %d with none", during, after)
	}
}
