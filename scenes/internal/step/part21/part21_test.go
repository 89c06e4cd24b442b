package part21

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const opening, closing = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('S'));\nENDSEC;\nDATA;\n", "\nENDSEC;\nEND-ISO-10303-21;\n"

func parse(t *testing.T, data string) *File {
	t.Helper()
	f, err := Parse([]byte(opening + data + closing))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

const sample = `#1 = thing ( 'a;b' , /* it's; ( */ -1.5E-3, M(2.), .t., $, *, ((1,2),(),(3)), (#1,#900000), SET((#1)), "0F", 7 ) ;
#900000=(A() B(#1,'x)') C((4.,5.)));`

func TestValues(t *testing.T) {
	for width := range 40 {
		data := sample
		if width > 0 { // A line may break anywhere but in a comment's marks.
			data = ""
			for line := range slices.Chunk([]byte(strings.Replace(sample, "/* it's; ( */", "", 1)), width) {
				data += string(line) + "\n"
			}
		}
		f := parse(t, data)
		first, second := f.Entity(1), f.Entity(900000)
		c := first.Attributes()
		got := fmt.Sprintln(c.Text(), c.Real(), c.TypeName(), c.Real(), c.Bool(), c.Optional().Exists(), c.Absent())
		for range c.List() {
			got += fmt.Sprint(c.Ints())
		}
		got += fmt.Sprintln(c.Entities(), c.Entities(), c.Skip(1).Int(), c.More(), c.Err())
		got += fmt.Sprintln(second.Part("C").Reals(), second.Own("B", 9).Entity() == first, second.Is("A"), second.Is("D"), len(f.Warnings))
		want := "a;b -0.0015 M 2 true false true\n[1 2][][3][#1 (THING) #900000 (A B C)] [#1 (THING)] 7 false <nil>\n[4 5] true true false 0\n"
		if got != want {
			t.Errorf("in lines of %d:\n%s", width, got)
		}
	}
}

func TestStrings(t *testing.T) {
	for written, want := range map[string]string{
		`it''s`: "it's", `it's`: "it's", `''`: "'", "bro\nken": "broken", "Maß": "Maß", `a\\b`: `a\b`, `C:\parts\X`: `C:\parts\X`,
		`\X2\30D630ED\X0\!`: "ブロ!", `\X2\D83DDE00\X0\`: "😀", `\X4\0001F600\X0\`: "😀", "\\X2\\00\nE9\\X0\\": "é",
		`\X\E9t\X\E9`: "été", `K\S\vrper`: "Körper", `\PE\\S\0`: "А", `\S\'`: "§", `/* no */`: "/* no */",
	} {
		c := parse(t, "#1=A('"+written+"',1);").Entity(1).Attributes()
		if got := c.Text(); got != want || c.Int() != 1 {
			t.Errorf("%s is %q (%v)", written, got, c.Err())
		}
	}
}

func TestRealsAreRoundedCorrectly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	words := []string{"1.E2", "+3.", ".5", "1.D1", "1e5", "0.E+000", "123456789012345678901234.", "1.E-320"}
	for range 5000 {
		words = append(words, strconv.FormatFloat(random.NormFloat64()*powersOfTen[random.IntN(20)]/1e10, "Ef"[random.IntN(2)], random.IntN(20), 64))
	}
	got := parse(t, "#1=A(("+strings.Join(words, ",")+"));").Entity(1).Attributes().Reals()
	for i, word := range words {
		if want, _ := strconv.ParseFloat(strings.Replace(word, "D", "E", 1), 64); got[i] != want {
			t.Errorf("%s is %v", word, got[i])
		}
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	f := parse(t, "#1=A(#5);\n#2=B('x',1.E999);\nnonsense;\n#1=C();")
	dangling, mistyped, huge := f.Entity(1).Attributes(), f.Entity(2).Attributes(), f.Entity(2).Attributes()
	dangling.Entity()
	mistyped.Real()
	huge.Skip(1).Real()
	got := fmt.Sprintln(dangling.Err(), mistyped.Err(), huge.Err(), f.Warnings)
	for _, want := range []string{
		"line 6: #1 (A): it refers to #5, which is not in the file", `line 7: #2 (B): expected a number, found "'x'`, "expected a finite number",
		`line 8: left out "nonsense;"`, "line 9: left out #1 (C): an earlier instance has its number",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %s", want, got)
		}
	}
}

func TestTruncation(t *testing.T) {
	text := opening + sample + "\nENDSEC;"
	for length := 1; length <= len(text); length++ {
		_, err := Parse([]byte(text[:length]))
		if whole := length == len(text); whole != (err == nil) || !whole && !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%q: %v", text[:length], err)
		}
	}
}
