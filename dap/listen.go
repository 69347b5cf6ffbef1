package dap

import (
	"context"
	"net"
	"sync"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/loopback"
	"mrewind/dap/internal/messages"
)

// Listen serves each client that connects to a TCP address, until ctx ends.
// The address must be a loopback one, and on Linux the client must belong to
// the same user. announce, if not nil, is told the address once it is open,
// which matters for port 0.
func Listen(ctx context.Context, address string, announce func(net.Addr)) error {
	listener, err := loopback.Listen(address)
	if err != nil {
		return err
	}
	var clients sync.WaitGroup
	defer clients.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	if announce != nil {
		announce(listener.Addr())
	}
	for {
		conn, err := listener.AcceptTCP()
		if err != nil {
			if ctx.Err() != nil {
				return nil
			}
			return err
		}
		clients.Go(func() { serveClient(ctx, conn) })
	}
}

func serveClient(ctx context.Context, conn *net.TCPConn) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// Closing also frees a server that is writing to a client that does not read.
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	if err := loopback.Admit(conn); err != nil {
		messages.NewWriter(conn, cancel).Event("output", protocol.OutputEventBody{Category: "important", Output: err.Error() + "\n"})
		return
	}
	// A web page can post to a loopback port as this user, with a message for
	// its body. So a connection ends at the first header that is not ours.
	_ = serve(ctx, conn, conn, true) // the client has been told of any error
}
