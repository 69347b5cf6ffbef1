//go:build unix

package terminal

import (
	"net"
	"os"
	"os/signal"

	"golang.org/x/sys/unix"
)

func send(server *net.UnixConn) error {
	// A shell that got the terminal back would compete with the program for keys.
	signal.Ignore(unix.SIGTSTP, unix.SIGQUIT)
	_, _, err := server.WriteMsgUnix([]byte{0}, unix.UnixRights(unix.Stdin, unix.Stdout), nil)
	return err
}

func receive(lender *net.UnixConn) (keyboard, screen *os.File, err error) {
	control := make([]byte, len(unix.UnixRights(0, 0)))
	_, n, _, _, err := lender.ReadMsgUnix(make([]byte, 1), control)
	if err != nil {
		return nil, nil, errNotLent
	}
	messages, err := unix.ParseSocketControlMessage(control[:n])
	if err != nil || len(messages) != 1 {
		return nil, nil, errNotLent
	}
	files, err := unix.ParseUnixRights(&messages[0])
	if err != nil || len(files) != 2 {
		for _, fd := range files {
			_ = unix.Close(fd)
		}
		return nil, nil, errNotLent
	}
	return os.NewFile(uintptr(files[0]), "keyboard"), os.NewFile(uintptr(files[1]), "screen"), nil
}

func release() {}
