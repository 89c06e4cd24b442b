package parts

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Patterns chooses parts by their names, in any letter case. A pattern is a name, or has *, ? and [a-z] as in a shell.
type Patterns struct{ Only, Hide []string }

// Empty reports whether the patterns leave every model as it is.
func (p Patterns) Empty() bool { return len(p.Only)+len(p.Hide) == 0 }

// Shown returns what is in a part that Only names, or all if that is empty, less what is in a part that Hide names.
// It is an error if a pattern matches nothing, or nothing is left.
func (t *Tree) Shown(p Patterns) (Set, error) {
	shown := make(Set, len(t.Nodes))
	t.Put(shown, Root, len(p.Only) == 0)
	for i, pattern := range slices.Concat(p.Only, p.Hide) {
		in, found := i < len(p.Only), false
		matches := matcher(pattern)
		for node := Root + 1; int(node) < len(t.Nodes); node++ {
			if matches(t.Nodes[node].Name) {
				t.Put(shown, node, in)
				node, found = t.Nodes[node].End-1, true
			}
		}
		if !found {
			return nil, t.noMatch(pattern)
		}
	}
	if !t.Reached(shown)[Root] {
		return nil, errors.New("every part is hidden")
	}
	return shown, nil
}

func matcher(pattern string) func(name string) bool {
	// To path.Match a slash is special, and to a part's name it is not.
	fold := func(text string) string { return strings.ReplaceAll(strings.ToLower(text), "/", "\x00") }
	pattern = fold(pattern)
	return func(name string) bool {
		name = fold(name)
		matched, _ := path.Match(pattern, name) // A malformed pattern may still be a name.
		return matched || name == pattern
	}
}

func (t *Tree) noMatch(pattern string) error {
	const mostListed = 5
	type candidate struct {
		name     string
		distance int
	}
	wanted := strings.ToLower(strings.NewReplacer("*", "", "?", "").Replace(pattern))
	var near []candidate
	seen := map[string]bool{"": true}
	for _, n := range t.Nodes {
		if name := strings.ToLower(n.Name); !seen[name] {
			seen[name], near = true, append(near, candidate{n.Name, distanceWithin([]rune(wanted), []rune(name))})
		}
	}
	if len(near) == 0 {
		return fmt.Errorf("no part matches %q: the model has no named parts or groups", pattern)
	}
	slices.SortStableFunc(near, func(a, b candidate) int { return cmp.Or(a.distance-b.distance, len(a.name)-len(b.name)) })
	var names []string
	for _, c := range near[:min(len(near), mostListed)] {
		names = append(names, strconv.Quote(c.name))
	}
	return fmt.Errorf("no part matches %q: the nearest names are %s", pattern, strings.Join(names, ", "))
}

// distanceWithin returns the least Levenshtein distance from a word to any stretch of a text (Sellers, 1980).
func distanceWithin(word, text []rune) int {
	const longest = 100
	word, text = word[:min(len(word), longest)], text[:min(len(text), longest)]
	row := make([]int, len(text)+1)
	for i, w := range word {
		diagonal := row[0]
		row[0] = i + 1
		for k, c := range text {
			if c != w {
				diagonal++
			}
			diagonal, row[k+1] = row[k+1], min(diagonal, row[k]+1, row[k+1]+1)
		}
	}
	return slices.Min(row)
}
