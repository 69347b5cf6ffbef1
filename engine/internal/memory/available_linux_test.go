package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheLeastOfTheCgroupsCounts(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		1000: {},
		900:  {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "900\n"},
		800:  {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/memory.max": "800\n", "sys/fs/cgroup/c/memory.max": "1\n"},
		700:  {"proc/self/cgroup": "5:cpu:/c\n4:memory:/docker/x\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "700\n", "sys/fs/cgroup/c/memory.max": "1\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := withinCgroups(root, 1000); got != want {
			t.Errorf("%v gives %d, want %d", files, got, want)
		}
	}
}
