package memory

import "golang.org/x/sys/unix"

// available leaves out ulimit -v, which macOS does not enforce.
func available() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return assumed
	}
	return int64(size)
}
