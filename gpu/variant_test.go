//go:build cgo

package gpu

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tessview/gpu/internal/pack"
	"tessview/internal/parallel"
	"tessview/internal/testenv"
	"tessview/shaders"
)

// everyKey lists all that a programKey can say about the shaders' text.
func everyKey() (keys []programKey) {
	for p := range pass(len(passes)) {
		for kind := range pack.Kinds {
			for bits := range 1 << featureCount {
				key := programKey{pass: p, kind: kind}
				for f := range key.features {
					key.features[f] = bits>>f&1 != 0
				}
				keys = append(keys, key)
			}
		}
	}
	return keys
}

var condition, macro = regexp.MustCompile(`(?m)^\s*#\s*(el)?if.*`), regexp.MustCompile(`\b[A-Z]\w*`)

// testedMacros returns the macros that a shader's conditions depend on.
func testedMacros(text string) map[string]bool {
	names := map[string]bool{}
	for _, name := range macro.FindAllString(strings.Join(condition.FindAllString(text, -1), "\n"), -1) {
		names[name] = true
	}
	return names
}

// writeVariants writes each distinct shader into dir, named after the macros that it depends on.
// It returns programs that between them hold every one.
func writeVariants(t *testing.T, dir string) (programs [][]string) {
	t.Helper()
	source := func(file string, defines ...string) string {
		text, err := shaders.Source(file, defines...)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	written := map[string]bool{}
	tested := map[string]map[string]bool{}
	for _, key := range everyKey() {
		var program []string
		before := len(written)
		for _, file := range passes[key.pass].files {
			if tested[file] == nil {
				tested[file] = testedMacros(source(file))
			}
			defines := slices.DeleteFunc(key.defines(), func(d string) bool { return !tested[file][d] })
			name := strings.Join(append(defines, file), "-")
			program = append(program, name)
			if written[name] {
				continue
			}
			written[name] = true
			if err := os.WriteFile(filepath.Join(dir, name), []byte(source(file, defines...)), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if len(written) > before {
			programs = append(programs, program)
		}
	}
	t.Logf("%d shaders in %d programs", len(written), len(programs))
	return programs
}

// falseComplaint is what glslang 12 says of every per-patch array when it links, though both stages
// take the declaration from the same line.
var falseComplaint = regexp.MustCompile(`(?m)^ERROR: Linking .*Array sizes must be compatible:\n.*" vec3 net\[17\]"\n.*" vec3 net\[17\]"\n`)

// khronos runs Khronos's compiler in dir, and returns its complaints, if any.
func khronos(dir string, args ...string) error {
	cmd := exec.Command("glslangValidator", args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	rest := falseComplaint.ReplaceAllString(string(out), "")
	excused := len(rest) < len(out) && cmd.ProcessState.Exited()
	if strings.Contains(rest, "ERROR") || strings.Contains(rest, "WARNING") || err != nil && !excused {
		return fmt.Errorf("glslangValidator: %v\n%s", cmd.ProcessState, rest)
	}
	return nil
}

func needKhronos(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("glslangValidator"); err != nil {
		testenv.Missing(t, "glslangValidator, from the package glslang-tools")
	}
}

func TestKhronosAcceptsEveryVariant(t *testing.T) {
	needKhronos(t)
	dir := t.TempDir()
	programs := writeVariants(t, dir)
	parallel.Chunks(len(programs), 1, func(from, to int) {
		for _, program := range programs[from:to] {
			if err := khronos(dir, append([]string{"-l"}, program...)...); err != nil {
				t.Error(err)
			}
		}
	})
}

func TestKhronosRejectsWrongShaders(t *testing.T) {
	needKhronos(t)
	for _, c := range []struct{ old, replacement string }{
		{"", ""},
		{"uniform samplerBuffer blocks", "layout(binding = 0) uniform samplerBuffer blocks"}, // GLSL 4.20
		{"in vec3 eyeNormal", "in vec3 eyeNormal; in ivec2 unflat"},
		{"flat in vec4 material", "flat in ivec4 material"}, // shows only in linking
	} {
		dir := t.TempDir()
		for _, file := range surfaceStages {
			text, err := shaders.Source(file, programKey{}.defines()...)
			if err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(dir, file), []byte(strings.ReplaceAll(text, c.old, c.replacement)), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if err := khronos(dir, append([]string{"-l"}, surfaceStages...)...); (err == nil) != (c.old == "") {
			t.Errorf("with %q: error %v", c.replacement, err)
		}
	}
}

// A macro that no key defines would hide its branch from Khronos's compiler.
func TestEveryMacroBelongsToAVariant(t *testing.T) {
	defined := map[string]bool{"NET": true} // by the shaders themselves
	for _, key := range everyKey() {
		for _, name := range key.defines() {
			defined[name] = true
		}
	}
	for _, p := range passes {
		for _, file := range p.files {
			text, err := shaders.Source(file)
			if err != nil {
				t.Fatal(err)
			}
			for name := range testedMacros(text) {
				if !defined[name] {
					t.Errorf("%s tests %s, which no variant defines", file, name)
				}
			}
		}
	}
}
