package cli

import (
	"cmp"
	"fmt"
	"strings"

	"tessview/patch"
)

// partResult is an instance of a part.
type partResult struct {
	Name     string       `json:"name"`
	Children []partResult `json:"children"`

	part int
}

func partsOf(instances []patch.Instance) []partResult {
	parts := make([]partResult, len(instances))
	for i, instance := range instances {
		parts[i] = partResult{instance.Name, partsOf(instance.Children), instance.Part}
	}
	return parts
}

// mostPartRows keeps a large assembly from scrolling the other figures away. JSON has it all.
const mostPartRows = 40

// partRows shows a tree, with the instances of one part within another on one row.
func partRows(parts []partResult) (rows []row) {
	var add func(parts []partResult, depth int)
	add = func(parts []partResult, depth int) {
		counts := map[int]int{}
		for _, p := range parts {
			counts[p.part]++
		}
		for _, p := range parts {
			n := counts[p.part]
			if n == 0 || len(rows) > mostPartRows {
				continue
			}
			text := strings.Repeat("  ", depth) + cmp.Or(p.Name, "(no name)")
			if n > 1 {
				text += fmt.Sprint(" × ", n)
			}
			rows, counts[p.part] = append(rows, row{text: text}), 0
			add(p.Children, depth+1)
		}
	}
	add(parts, 0)
	if len(rows) > mostPartRows {
		rows[mostPartRows].text = "… and more, which --json lists"
	}
	if len(rows) > 0 {
		rows[0].label = "parts"
	}
	return rows
}
