package released

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// typeFacts gives the type of a JSON value and of everything in it. Numbers in a list are
// coordinates, so each has its own index.
func typeFacts(path string, value any) []string {
	kind := "null"
	var within []string
	switch value := value.(type) {
	case bool:
		kind = "a boolean"
	case float64:
		kind = "a number"
	case string:
		kind = "a string"
	case []any:
		kind = "a list"
		for i, item := range value {
			index := "[]"
			if _, isNumber := item.(float64); isNumber {
				index = fmt.Sprintf("[%d]", i)
			}
			within = append(within, typeFacts(path+index, item)...)
		}
	case map[string]any:
		kind = "an object"
		for key, item := range value {
			within = append(within, typeFacts(path+"."+key, item)...)
		}
	}
	return append(within, path+" is "+kind)
}

// resultFacts runs command lines with --json, and describes what they print. OUT is a file to write.
func resultFacts(t *testing.T, lines ...string) (facts []string) {
	t.Helper()
	for _, line := range lines {
		args := strings.Fields(line + " --json")
		for i, arg := range args {
			if strings.HasPrefix(arg, "OUT") {
				args[i] = filepath.Join(t.TempDir(), arg)
			}
		}
		var result any
		check(t, json.Unmarshal([]byte(output(t, args...)), &result))
		facts = append(facts, typeFacts(line+": $", result)...)
	}
	return facts
}

func TestJSON(t *testing.T) {
	holdTo(t, "json.txt", resultFacts(t,
		"scenes",
		"info teapot",
		"info bilinear", // has no seams
		"info testdata/warns.obj",
		"eval teapot --uv 0.5,0.5",
		"eval circle --t 0.25",
		"export sphere -o OUT.stl",
		"bench bezier --cpu --frames 1",
	))
}
