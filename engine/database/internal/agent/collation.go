package agent

import (
	"errors"
	"fmt"
	"strings"

	"mrewind/engine/internal/ledger"
)

// This file refuses a global whose nodes are not in M's standard order.

// CheckCollation does so for the global of a place.
func (a *Agent) CheckCollation(place string) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	global, _ := ledger.Split(place)
	if a.collated[global] {
		return nil
	}
	a.line = appendCollation(a.line[:0], global)
	a.send()
	return a.receiveCollation(global)
}

func appendCollation(b []byte, global string) []byte {
	return appendRequest(b, "Collation", []string{globalField(global)})
}

func (a *Agent) receiveCollation(global string) error {
	text, _, err := a.receive()
	if _, unknown := errors.AsType[*Error](err); unknown {
		text, err = "", nil // as in a remote region; Scan still checks the order
	}
	mapped, entry, _ := strings.Cut(text, separator)
	var numeric, sequence int
	// An entry of the directory tree is a block's number, and then perhaps these four bytes.
	if n := len(entry); (n == 8 || n == 12) && entry[n-4] == 1 {
		numeric, sequence = int(entry[n-3]), int(entry[n-2])
	} else {
		_, _ = fmt.Sscanf(mapped, "%d,%d", &numeric, &sequence) // it is just 0 if there is none
	}
	switch {
	case sequence != 0:
		return fmt.Errorf("%s has the alternative collation sequence %d, and only M's standard collation is supported", global, sequence)
	case numeric != 0:
		return fmt.Errorf("%s collates its numbers as strings (nct=1), and only M's standard collation is supported", global)
	}
	a.collated[strings.Clone(global)] = err == nil
	return err
}
