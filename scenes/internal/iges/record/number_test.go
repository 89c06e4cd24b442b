package record

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"tessview/scenes/internal/source"
)

func TestPlainNumbersAreReadAsAllOthers(t *testing.T) {
	tokens := []string{"", ".", "-", "-0.", "+.5", "1E", "1E+", "1.D-3", "1 2", "2Hab", "1.2.3", "9007199254740993", "18446744073709551617", "1E22", "1E23"}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		x := rng.NormFloat64() * math.Pow10(rng.IntN(40)-20)
		tokens = append(tokens, fmt.Sprintf("%.*E", rng.IntN(18), x), fmt.Sprintf("%.*f", rng.IntN(18), x))
	}
	plain := 0
	for _, token := range tokens {
		p := Params{scanner: scanner{delimiters: delimiters{',', ';'}, text: []byte(" " + token + ",7")}}
		got, ok := p.plainNumber()
		if !ok {
			continue
		}
		plain++
		if want, valid := source.ParseNumber([]byte(token)); !valid || math.Float64bits(got) != math.Float64bits(want) || string(p.text) != "7" {
			t.Errorf("%q: got %v with %q left, want %v", token, got, p.text, want)
		}
	}
	if plain < len(tokens)/2 {
		t.Errorf("only %d of %d numbers are plain", plain, len(tokens))
	}
}
