package part21

import "testing"

// walk reads every value as what it seems to be.
func walk(c *Cursor, depth int) {
	switch c.Peek() {
	case Number:
		c.Real()
	case String:
		c.Text()
	case Enum:
		c.Enum()
	case Reference:
		c.Lookup()
	case Typed:
		c.Ints()
	case List:
		for range c.List() {
			if depth < 10 {
				walk(c, depth+1)
			}
		}
	default:
		c.Skip(1)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(opening + sample + closing)
	f.Add(opening + `#1=A('\X2\00E9\X0\\S\a\PB\\X\E9\X4\0001F600\X0\''',B((1,2)));` + closing)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse([]byte(text))
		if err != nil {
			return
		}
		for e := range file.Matching(func(string) bool { return true }) {
			if file.Entity(e.Number()) != e || e.Line() < 1 {
				t.Fatalf("%v is not found by its number, or has no line", e)
			}
			for _, name := range e.Types() {
				for c, steps := e.Part(name), 0; c.More(); steps++ {
					if steps > len(text) {
						t.Fatalf("the attributes of %v never end", e)
					}
					walk(c, 0)
				}
			}
		}
	})
}
