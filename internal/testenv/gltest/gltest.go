//go:build cgo

// Package gltest is the part of testenv that imports gpu, whose own tests import testenv.
package gltest

import (
	"testing"

	"tessview/gpu"
	"tessview/internal/testenv"
)

// Need calls [testenv.Missing] unless an OpenGL context can be opened.
func Need(t testing.TB) {
	t.Helper()
	context, err := gpu.NewContext()
	if err != nil {
		testenv.Missing(t, err.Error())
	}
	context.Close()
}
