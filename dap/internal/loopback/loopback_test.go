package loopback

import (
	"net"
	"strings"
	"testing"
)

func TestOnlyLoopbackAddresses(t *testing.T) {
	for _, address := range []string{"", "4711", ":0", "0.0.0.0:0", "[::]:0", "localhost", "127.0.0.1:port"} {
		listener, err := Listen(address)
		if err == nil {
			_ = listener.Close()
		}
		if err == nil || !strings.Contains(err.Error(), "loopback") {
			t.Errorf("%q gave %v", address, err)
		}
	}
}

func TestOwnConnectionIsAdmitted(t *testing.T) {
	for _, address := range []string{"localhost:0", "[::1]:0"} {
		t.Run(address, func(t *testing.T) {
			listener, err := Listen(address)
			if err != nil {
				t.Skip(err)
			}
			defer func() { _ = listener.Close() }()
			client, err := net.Dial("tcp", listener.Addr().String())
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = client.Close() }()
			conn, err := listener.AcceptTCP()
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = conn.Close() }()
			if err := Admit(conn); err != nil {
				t.Error(err)
			}
		})
	}
}
