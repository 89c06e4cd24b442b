//go:build cgo

package gpu

import (
	"fmt"
	"path"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

var stageOf = map[string]uint32{
	".vert": gl.VERTEX_SHADER, ".tesc": gl.TESS_CONTROL_SHADER, ".tese": gl.TESS_EVALUATION_SHADER, ".frag": gl.FRAGMENT_SHADER,
}

// program is a linked program, with the locations of the uniforms that change within a frame.
type program struct {
	id                          uint32
	radius, tint, cells, centre int32
}

// use makes a program current. Each is built when first needed, as compiling takes long.
func (r *Renderer) use(key programKey) (*program, error) {
	p := r.programs[key]
	if p == nil {
		id := gl.CreateProgram()
		if err := r.link(id, key); err != nil {
			gl.DeleteProgram(id)
			return nil, err
		}
		if block := gl.GetUniformBlockIndex(id, gl.Str("Frame\x00")); block != gl.INVALID_INDEX {
			gl.UniformBlockBinding(id, block, 0)
		}
		location := func(name string) int32 { return gl.GetUniformLocation(id, gl.Str(name+"\x00")) }
		p = &program{id, location("radius"), location("tint"), location("cells"), location("centre")}
		r.programs[key] = p
		gl.ProgramUniform1i(id, location("trims"), trimUnit)
	}
	gl.UseProgram(p.id)
	return p, nil
}

func (r *Renderer) link(id uint32, key programKey) error {
	pass := passes[key.pass]
	for _, file := range pass.files {
		text, err := r.source(file, key.defines()...)
		if err != nil {
			return err
		}
		shader := gl.CreateShader(stageOf[path.Ext(file)])
		gl.AttachShader(id, shader)
		gl.DeleteShader(shader) // takes effect with the program's deletion
		withCStrings([]string{text}, func(text **uint8) { gl.ShaderSource(shader, 1, text, nil) })
		gl.CompileShader(shader)
		if log, failed := failure(shader, gl.COMPILE_STATUS, gl.GetShaderiv, gl.GetShaderInfoLog); failed {
			return fmt.Errorf("%s cannot compile %s: %s", r.driver.name, file, log)
		}
	}
	if key.capture {
		outputs := capturedOutputs(key.pass)
		withCStrings(outputs, func(names **uint8) {
			gl.TransformFeedbackVaryings(id, int32(len(outputs)), names, gl.INTERLEAVED_ATTRIBS)
		})
	}
	gl.LinkProgram(id)
	if log, failed := failure(id, gl.LINK_STATUS, gl.GetProgramiv, gl.GetProgramInfoLog); failed {
		return fmt.Errorf("%s cannot link %s: %s", r.driver.name, strings.Join(pass.files, ", "), log)
	}
	return nil
}

// withCStrings lends use a C array of the strings, adding the NULs that gl.Strs leaves out.
func withCStrings(texts []string, use func(**uint8)) {
	ended := make([]string, len(texts))
	for i, text := range texts {
		ended[i] = text + "\x00"
	}
	array, free := gl.Strs(ended...)
	defer free()
	use(array)
}

// failure returns, as one line, the log of a shader or program whose status is false.
func failure(id, status uint32, get func(uint32, uint32, *int32), getLog func(uint32, int32, *int32, *uint8)) (string, bool) {
	var ok, length int32
	if get(id, status, &ok); ok != gl.FALSE {
		return "", false
	}
	var log [1024]uint8
	getLog(id, int32(len(log)), &length, &log[0])
	return strings.Join(strings.Fields(string(log[:length])), " "), true
}
