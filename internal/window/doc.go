// Package window shows models in a GLFW window. It passes input to a viewer, and draws what the
// viewer reports. It draws only when something has changed, and otherwise sleeps until an event.
// Start at loop.go; picture.go draws, in full or as the draft that the viewer asks for.
//
// Without cgo the package is empty.
package window
