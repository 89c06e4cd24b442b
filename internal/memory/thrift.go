package memory

import (
	"runtime/debug"
	"sync"
)

// thriftyPercent is the garbage that [Thrift] allows, as a percentage of what is live.
const thriftyPercent = 10

var thrift struct {
	sync.Mutex
	users, usual int
}

// Thrift makes the collector keep garbage low, until all its callers have called done.
func Thrift() (done func()) {
	thrift.Lock()
	defer thrift.Unlock()
	if thrift.users == 0 {
		thrift.usual = debug.SetGCPercent(thriftyPercent)
	}
	thrift.users++
	return func() {
		thrift.Lock()
		defer thrift.Unlock()
		thrift.users--
		if thrift.users == 0 {
			debug.SetGCPercent(thrift.usual)
		}
	}
}
