//go:build !linux

package loopback

import "net"

// Admit returns an error unless a connection may be served.
func Admit(*net.TCPConn) error { return nil }
