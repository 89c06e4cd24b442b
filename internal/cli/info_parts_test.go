package cli

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestInfoGivesTheTreeOfParts(t *testing.T) {
	parts := decode[struct{ Parts []partResult }](t, "info assembly").Parts
	if len(parts) != 1 || parts[0].Name != "coupling" || len(parts[0].Children) != 8 || parts[0].Children[7].Children[2].Name != "nut" {
		t.Errorf("got %+v", parts)
	}
	if text := succeed(t, "info assembly"); !strings.Contains(text, "  fastener × 6\n") || strings.Count(text, "washer") != 1 {
		t.Errorf("got %s", text)
	}
	if none := decode[map[string]json.RawMessage](t, "info teapot")["parts"]; string(none) != "[]" {
		t.Errorf("the teapot's parts are %s", none)
	}
}
