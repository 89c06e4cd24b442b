//go:build !cgo

package cli

import (
	"errors"
	"image"
	"io"

	"tessview/gpu"
	"tessview/internal/parts"
	"tessview/scenes"
)

var errNoOpenGL = errors.New("this tessview was built without cgo, so it cannot use OpenGL: " +
	"rebuild it with a C compiler and CGO_ENABLED=1 ('make build' sets that up)")

func openWindow([]string, scenes.Options, parts.Patterns, *frameFlags, io.Writer) error {
	return errNoOpenGL
}

func renderFrame(frame) (*image.RGBA, gpu.Limit, error) { return nil, gpu.NoLimit, errNoOpenGL }

func benchFrame(frame, int) (benchResult, error) { return benchResult{}, errNoOpenGL }

func verifyFrame(frame, io.Writer) (verifyResult, error) { return verifyResult{}, errNoOpenGL }
