package hud

import (
	"slices"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// asSeen returns a text's letters from left to right, with accents composed and Arabic letters joined. It is a small
// part of Unicode's bidirectional algorithm, for lines that run left to right as a whole.
func asSeen(text string) []rune {
	letters := []rune(norm.NFC.String(text))
	if !slices.ContainsFunc(letters, rightToLeft) {
		return letters
	}
	joinArabic(letters)
	for from := 0; from < len(letters); from++ {
		if !rightToLeft(letters[from]) {
			continue
		}
		to := from + 1
		for i := to; i < len(letters) && (rightToLeft(letters[i]) || !unicode.IsLetter(letters[i])); i++ {
			if rightToLeft(letters[i]) || unicode.IsDigit(letters[i]) {
				to = i + 1
			}
		}
		reverseButNumbers(letters[from:to])
		from = to - 1
	}
	return letters
}

func rightToLeft(r rune) bool {
	return r > '~' && unicode.In(r, unicode.Hebrew, unicode.Arabic) && !unicode.IsDigit(r)
}

func reverseButNumbers(run []rune) {
	slices.Reverse(run)
	for from := 0; from < len(run); from++ {
		to := from
		for to < len(run) && (unicode.IsDigit(run[to]) || run[to] == '.' && to > from) {
			to++
		}
		slices.Reverse(run[from:to])
		from = to
	}
}

// arabicForms holds each letter's presentation forms: alone and at the end of a word and, if it joins the next, at
// the start and in the middle.
var arabicForms = sync.OnceValue(func() map[rune][]rune {
	forms := map[rune][]rune{}
	for _, block := range [...][2]rune{{0xfe80, 0xfef4}, {0xfb50, 0xfbb1}, {0xfbfc, 0xfbff}} {
		for form := block[0]; form <= block[1]; form++ {
			if plain := []rune(norm.NFKC.String(string(form))); len(plain) == 1 {
				forms[plain[0]] = append(forms[plain[0]], form)
			}
		}
	}
	return forms
})

func joinArabic(letters []rune) {
	joined := false // to the letter before
	for i, letter := range letters {
		forms, form := arabicForms()[letter], 0
		if len(forms) < 2 {
			joined = joined && unicode.Is(unicode.Mn, letter)
			continue
		}
		if joined {
			form = 1
		}
		rest := letters[i+1:]
		next := slices.IndexFunc(rest, func(r rune) bool { return !unicode.Is(unicode.Mn, r) })
		joined = len(forms) == 4 && next >= 0 && len(arabicForms()[rest[next]]) >= 2
		if joined {
			form += 2
		}
		letters[i] = forms[form]
	}
}
