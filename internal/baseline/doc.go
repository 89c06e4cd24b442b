// Package baseline compares what "tessview render" draws with pictures that were looked at and kept.
//
//	go test ./internal/baseline -update
//
// rewrites those that differ. Open each of them before you commit it.
package baseline
