package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func available() int64 {
	most, root := int64(assumed), os.DirFS("/")
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		most = int64(info.Totalram) * int64(info.Unit)
	}
	// Go reserves much address space before the heap has any. It gives none back,
	// and an array that grows cannot use what it has left, so only half counts.
	for resource, taken := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < 1<<60 {
			most = min(most, max(int64(limit.Cur)-status(root, taken), leastRoom)/2)
		}
	}
	return withinCgroups(root, most)
}

// leastRoom is what the heap has reserved from the start, at the least.
const leastRoom = 32 << 20

// status returns a size from /proc/self/status, or 0.
func status(root fs.FS, field string) int64 {
	text, _ := fs.ReadFile(root, "proc/self/status")
	_, rest, _ := strings.Cut(string(text), field)
	rest, _, _ = strings.Cut(rest, "kB")
	kilobytes, _ := strconv.ParseInt(strings.TrimSpace(rest), 10, 64)
	return kilobytes << 10
}

// withinCgroups lowers most to the limit of each group that the process is in,
// and of those above it. A container may see its own group as the top one.
func withinCgroups(root fs.FS, most int64) int64 {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		folder, file := "sys/fs/cgroup", "memory.max"
		if strings.Contains(controllers, "memory") {
			folder, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(folder, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && limit > 0 {
				most = min(most, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return most
}
