package terminal

import (
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"os"
	"sync/atomic"

	"golang.org/x/sys/windows"
)

// A console's handles work only in the processes that are attached to it. So the
// lender sends its process number, and the server moves to its console.

var (
	kernel         = windows.NewLazySystemDLL("kernel32.dll")
	freeConsole    = kernel.NewProc("FreeConsole")
	attachConsole  = kernel.NewProc("AttachConsole")
	setCtrlHandler = kernel.NewProc("SetConsoleCtrlHandler")

	attached atomic.Bool
)

func send(server *net.UnixConn) error {
	return binary.Write(server, binary.LittleEndian, uint32(os.Getpid()))
}

func receive(lender *net.UnixConn) (keyboard, screen *os.File, err error) {
	var process uint32
	if binary.Read(lender, binary.LittleEndian, &process) != nil {
		return nil, nil, errNotLent
	}
	if attached.Swap(true) {
		return nil, nil, errors.New("on Windows a server can use one terminal at a time")
	}
	defer func() {
		if err != nil {
			release()
		}
	}()
	_, _, _ = freeConsole.Call() // it may have none
	if ok, _, cause := attachConsole.Call(uintptr(process)); ok == 0 {
		return nil, nil, fmt.Errorf("cannot attach to the terminal: %w", cause)
	}
	_, _, _ = setCtrlHandler.Call(0, 1) // Ctrl-C is the lender's to hear
	if keyboard, err = os.OpenFile("CONIN$", os.O_RDWR, 0); err != nil {
		return nil, nil, err
	}
	if screen, err = os.OpenFile("CONOUT$", os.O_RDWR, 0); err != nil {
		return nil, nil, errors.Join(err, keyboard.Close())
	}
	var mode uint32
	if handle := windows.Handle(screen.Fd()); windows.GetConsoleMode(handle, &mode) == nil {
		_ = windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) // an old console has no such mode
	}
	return keyboard, screen, nil
}

func release() {
	_, _, _ = freeConsole.Call()
	attached.Store(false)
}
