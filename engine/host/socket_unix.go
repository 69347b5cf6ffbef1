//go:build linux || darwin

package host

import (
	"errors"
	"net"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// canLook says that hasInput can tell.
const canLook = true

const errBrokenPipe, errInUse, errReset, errRefused = unix.EPIPE, unix.EADDRINUSE, unix.ECONNRESET, unix.ECONNREFUSED

// withDescriptor calls use, unless the socket has been closed.
func withDescriptor(socket any, use func(fd int)) {
	if raw, err := socket.(syscall.Conn).SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { use(int(fd)) })
	}
}

// hasInput reports whether a read or an accept would return at once.
func hasInput(socket any) (ready bool) {
	withDescriptor(socket, func(fd int) {
		for {
			n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
			if ready = n > 0; !errors.Is(err, unix.EINTR) {
				return
			}
		}
	})
	return ready
}

// sendNow writes as much as the system takes without waiting.
func sendNow(conn net.Conn, text string) (n int, err error) {
	withDescriptor(conn, func(fd int) { n, err = unix.Write(fd, []byte(text)) })
	if errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) {
		err = nil
	}
	return max(n, 0), err
}

func isInternet(socket *os.File) (is bool) {
	withDescriptor(socket, func(fd int) {
		switch address, _ := unix.Getsockname(fd); address.(type) {
		case *unix.SockaddrInet4, *unix.SockaddrInet6:
			is = true
		}
	})
	return is
}
