//go:build cgo

package released

import (
	"testing"

	"tessview/internal/testenv/gltest"
)

func TestJSONOfDrawingCommands(t *testing.T) {
	gltest.Need(t)
	holdTo(t, "json-gl.txt", resultFacts(t,
		"verify bezier --size 64x64",
		"bench bezier --size 64x64 --frames 1",
	))
}
