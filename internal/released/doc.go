// Package released holds what the last release promised, and the tests that hold the program to it:
// its commands, flags and JSON keys, and the OBJ files that it saved. scripts/api.sh does the same
// for the Go API. docs/building.md says how the records are moved on at a release.
package released
