package memory

import (
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	const swap = 50
	for _, c := range []struct {
		groups string
		files  map[string]string
		want   int64
	}{
		{"0::/a/b\n", map[string]string{"a/b/memory.max": "max\n", "a/memory.max": "700\n", "a/b/memory.swap.max": "0\n"}, 700},
		{"0::/\n", map[string]string{"memory.max": "700\n"}, 750},
		{"4:memory:/docker/1\n0::/\n", map[string]string{"memory/memory.limit_in_bytes": "300\n", "memory/memory.memsw.limit_in_bytes": "320\n"}, 320},
		{"4:cpu,memory:/a\n", map[string]string{"memory/a/memory.limit_in_bytes": "9223372036854771712\n"}, unlimited},
		{"", nil, unlimited},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}}
		for name, text := range c.files {
			root["sys/fs/cgroup/"+name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root, swap); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestMoreThanTheMachineHasIsRefused(t *testing.T) {
	if _, err := Grow([]int64{}, 1<<45); err == nil || Need(1<<48) == nil {
		t.Error("256 TiB were granted")
	}
	if err := Need(4 * lookEvery); err != nil {
		t.Error(err)
	}
}
