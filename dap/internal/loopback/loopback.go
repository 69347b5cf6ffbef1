// Package loopback listens for connections from this user on this machine.
//
// A client can launch code, so it must be someone who could run that code
// anyway. Only Linux says who owns the other end of a TCP connection; elsewhere
// any user of the machine is let in.
package loopback

import (
	"fmt"
	"net"
	"net/netip"
	"strings"
)

// Listen listens on HOST:PORT, where the host is localhost or a loopback
// address. No name is looked up.
func Listen(address string) (*net.TCPListener, error) {
	numeric := address
	if port, ok := strings.CutPrefix(address, "localhost:"); ok {
		numeric = "127.0.0.1:" + port
	}
	parsed, err := netip.ParseAddrPort(numeric)
	if err != nil || !parsed.Addr().IsLoopback() {
		return nil, fmt.Errorf("cannot listen on %q: a client can run code, so give a loopback address and port, such as 127.0.0.1:4711", address)
	}
	return net.ListenTCP("tcp", net.TCPAddrFromAddrPort(parsed))
}
