package obj

import "bytes"

// words is what is left of a statement's arguments. One statement can be as long as the file, so they
// are cut off one by one.
type words []byte

// separatorWidth returns the length of the separator that w starts with, or 0.
func (w words) separatorWidth() int {
	const noBreakSpace = "\u00a0"
	switch c := w[0]; {
	case c <= ' ' || c == ',' || c == ';':
		return 1
	case c == noBreakSpace[0] && bytes.HasPrefix(w, []byte(noBreakSpace)):
		return len(noBreakSpace)
	}
	return 0
}

// next cuts off a word, which is empty if none is left.
func (w *words) next() []byte {
	rest := *w
	for len(rest) > 0 && rest.separatorWidth() > 0 {
		rest = rest[rest.separatorWidth():]
	}
	end := 0
	for end < len(rest) && rest[end:].separatorWidth() == 0 {
		end++
	}
	*w = rest[end:]
	return rest[:end]
}

func (w words) first() []byte { return w.next() }

func (w words) empty() bool { return len(w.first()) == 0 }

// all yields the words.
func (w words) all(yield func([]byte) bool) {
	for word := w.next(); len(word) > 0; word = w.next() {
		if !yield(word) {
			return
		}
	}
}

func (w words) count() (n int) {
	for range w.all {
		n++
	}
	return n
}

// cut cuts off n words, or all if there are fewer.
func (w *words) cut(n int) words {
	whole := *w
	for ; n > 0 && len(*w) > 0; n-- {
		w.next()
	}
	return whole[:len(whole)-len(*w)]
}

func (w words) contain(test func([]byte) bool) bool {
	for word := range w.all {
		if test(word) {
			return true
		}
	}
	return false
}
