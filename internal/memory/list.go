package memory

import (
	"slices"
	"unsafe"
)

func sizeOf[T any](n int) int64 {
	var item T
	return int64(n) * int64(unsafe.Sizeof(item))
}

// Grow is [slices.Grow], if there is room.
func Grow[S ~[]T, T any](s S, n int) (S, error) {
	if n <= cap(s)-len(s) {
		return s, nil
	}
	request := Request{Blocks: sizeOf[T](max(len(s)+n, cap(s)+cap(s)/4))}
	if err := request.Check(); err != nil {
		return s, err
	}
	return slices.Grow(s, n), nil
}

// Append appends item to *s, if there is room.
func Append[S ~[]T, T any](s *S, item T) error {
	grown, err := Grow(*s, 1)
	if err == nil {
		*s = append(grown, item)
	}
	return err
}

// blockLength is how many items a [List] allocates at a time.
const blockLength = 1 << 13

// List is a sequence that grows in blocks. A growing slice needs room for two copies of itself.
type List[T any] struct {
	blocks [][]T
	length int
}

// Len counts the items.
func (l *List[T]) Len() int { return l.length }

// At returns item i.
func (l *List[T]) At(i int) T { return l.blocks[uint(i)/blockLength][uint(i)%blockLength] }

// Append adds an item, if there is room.
func (l *List[T]) Append(item T) error {
	if l.length%blockLength == 0 {
		capacity := min(l.length, blockLength) // The first block starts small.
		if err := Need(sizeOf[T](capacity)); err != nil {
			return err
		}
		l.blocks = append(l.blocks, make([]T, 0, capacity))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, item)
	l.length++
	return nil
}
