package loopback

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"testing"
)

func TestOwnerIsTheClientsUser(t *testing.T) {
	row := func(local, remote, user, inode int) string {
		host := binary.NativeEndian.Uint32([]byte{127, 0, 0, 1})
		return fmt.Sprintf("0: %08X:%04X %08X:%04X 01 0:0 00:0 0 %d 0 %d 1\n", host, local, host, remote, user, inode)
	}
	at := func(port uint16) netip.AddrPort { return netip.AddrPortFrom(netip.MustParseAddr("127.0.0.1"), port) }
	table := "sl local_address rem_address st tx_queue rx_queue tr tm->when retrnsmt uid timeout inode\n" +
		row(4711, 5000, 1000, 11) + row(5000, 4711, 1001, 12) + row(5001, 4711, 0, 0)
	if user, found := owner(table, at(5000), at(4711)); user != 1001 || !found {
		t.Errorf("got user %d, %v", user, found)
	}
	if user, found := owner(table, at(5001), at(4711)); found {
		t.Errorf("a closed socket counts as user %d's", user)
	}
}
