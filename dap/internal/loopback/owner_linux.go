package loopback

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"net"
	"net/netip"
	"os"
	"strconv"
	"strings"
)

// Admit returns an error unless a connection may be served.
func Admit(conn *net.TCPConn) error {
	client, server := endpoint(conn.RemoteAddr()), endpoint(conn.LocalAddr())
	// The kernel's tables can miss a row while other sockets come and go.
	for range 3 {
		for _, path := range []string{"/proc/net/tcp", "/proc/net/tcp6"} {
			table, _ := os.ReadFile(path) // without a table, nobody is found in it
			if user, found := owner(string(table), client, server); found {
				if user != os.Geteuid() {
					return errors.New("this server takes connections only from the user who started it")
				}
				return nil
			}
		}
	}
	return errors.New("this server cannot tell from /proc/net/tcp which user has connected")
}

func endpoint(address net.Addr) netip.AddrPort {
	full := address.(*net.TCPAddr).AddrPort()
	return netip.AddrPortFrom(full.Addr().Unmap(), full.Port())
}

// owner finds the user whose socket connects local to remote.
func owner(table string, local, remote netip.AddrPort) (user int, found bool) {
	const localField, remoteField, userField, inodeField = 1, 2, 7, 9
	for row := range strings.Lines(table) {
		fields := strings.Fields(row)
		// A socket that has been closed has no inode, and shows as root's.
		if len(fields) <= inodeField || fields[inodeField] == "0" {
			continue
		}
		if parseEndpoint(fields[localField]) == local && parseEndpoint(fields[remoteField]) == remote {
			user, err := strconv.Atoi(fields[userField])
			return user, err == nil
		}
	}
	return 0, false
}

// parseEndpoint reads ADDRESS:PORT in hexadecimal, where each 32 bits of the
// address are in the machine's byte order.
func parseEndpoint(field string) netip.AddrPort {
	digits, portDigits, _ := strings.Cut(field, ":")
	raw, err := hex.DecodeString(digits)
	port, portErr := strconv.ParseUint(portDigits, 16, 16)
	if err != nil || portErr != nil {
		return netip.AddrPort{}
	}
	for word := raw; len(word) >= 4; word = word[4:] {
		binary.NativeEndian.PutUint32(word, binary.BigEndian.Uint32(word))
	}
	address, _ := netip.AddrFromSlice(raw)
	return netip.AddrPortFrom(address.Unmap(), uint16(port))
}
