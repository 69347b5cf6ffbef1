package host

import (
	"net"
	"os"

	"golang.org/x/sys/windows"
)

// Here all that a socket receives and sends goes through a goroutine.
const canLook = false

var socketErrnos = []socketErrno{
	{windows.WSAECONNABORTED, ErrnoBrokenPipe, "Broken pipe"},
	{windows.WSAEADDRINUSE, ErrnoAddressInUse, "Address already in use"},
	{windows.WSAECONNRESET, ErrnoReset, "Connection reset by peer"},
	{windows.WSAECONNREFUSED, ErrnoRefused, "Connection refused"},
}

func hasInput(any) bool { return false }

func sendNow(net.Conn, string) (int, error) { return 0, nil }

func isInternet(*os.File) bool { return false }
