package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

// limits returns the bounds that hold now. What other processes use is not counted: it may be given back.
func limits() []limit {
	var mapped, resident, shared, code, libraries, data int64 // in pages
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &mapped, &resident, &shared, &code, &libraries, &data); err != nil {
		return nil
	}
	page := int64(os.Getpagesize())
	physical := physicalLimit()
	physical.used = (resident - shared) * page
	return []limit{
		{"the address-space limit (ulimit -v)", resourceLimit(syscall.RLIMIT_AS), mapped * page, true},
		{"the data limit (ulimit -d)", resourceLimit(syscall.RLIMIT_DATA), data * page, true},
		physical,
	}
}

// unlimited leaves room for sums.
const unlimited = math.MaxInt64 / 4

func resourceLimit(resource int) int64 {
	var r syscall.Rlimit
	if syscall.Getrlimit(resource, &r) != nil {
		return unlimited
	}
	return int64(min(r.Cur, unlimited))
}

// physicalLimit returns the tighter of the machine's memory and the control group's, each with its swap.
var physicalLimit = sync.OnceValue(func() limit {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return limit{size: unlimited}
	}
	swap := int64(info.Totalswap) * int64(info.Unit)
	machine := int64(info.Totalram)*int64(info.Unit) + swap
	if group := cgroupLimit(os.DirFS("/"), swap); group < machine {
		return limit{name: "the control group's limit", size: group}
	}
	return limit{name: "the machine's memory", size: machine}
})

// cgroupLimit returns what the process's control groups allow, in version 1 or 2, on a machine with so much swap.
func cgroupLimit(root fs.FS, swap int64) int64 {
	size := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		least := func(mount, file string) int64 {
			return leastUpward(root, path.Join("sys/fs/cgroup", mount), group, file)
		}
		switch {
		case controllers == "":
			size = min(size, least("", "memory.max")+min(swap, least("", "memory.swap.max")))
		case slices.Contains(strings.Split(controllers, ","), "memory"):
			size = min(size, least("memory", "memory.limit_in_bytes")+swap, least("memory", "memory.memsw.limit_in_bytes"))
		}
	}
	return size
}

// leastUpward returns the least number in a file of a group and of those above it. In a container, the
// only one to be seen may be the mount itself.
func leastUpward(root fs.FS, mount, group, file string) int64 {
	least := int64(unlimited)
	for group = path.Join("/", group); ; group = path.Dir(group) {
		text, _ := fs.ReadFile(root, path.Join(mount, group, file))
		if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			least = min(least, n)
		}
		if group == "/" {
			return least
		}
	}
}
