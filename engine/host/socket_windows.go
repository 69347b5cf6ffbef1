package host

import (
	"net"
	"os"

	"golang.org/x/sys/windows"
)

// Here all that a socket receives and sends goes through a goroutine.
const canLook = false

const errBrokenPipe, errInUse, errReset, errRefused = windows.WSAECONNABORTED, windows.WSAEADDRINUSE, windows.WSAECONNRESET, windows.WSAECONNREFUSED

func hasInput(any) bool { return false }

func sendNow(net.Conn, string) (int, error) { return 0, nil }

func isInternet(*os.File) bool { return false }
