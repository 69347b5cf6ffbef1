package vm

import (
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/value"
)

// spelledNode is the node that $QUERY or $NAME gave last. A program nearly always
// hands that name straight back, and each is new, so no cache would have it.
type spelledNode struct {
	text   string
	symbol *code.Symbol // nil until there is one
	key    []byte
}

func (n *spelledNode) is(text string) bool { return text == n.text && n.symbol != nil }

// spellNode is format, for a name that the program will have.
func (m *Machine) spellNode(symbol *code.Symbol, key []byte) value.Value {
	text := m.format(symbol, key)
	// The other kinds of name are not read back as they are spelt.
	if m.scripts == nil && (symbol.Class == code.Local || symbol.Class == code.Global && !strings.HasPrefix(symbol.Name, privateGlobal)) {
		m.spelled = spelledNode{text, symbol, append(m.spelled.key[:0], key...)}
	}
	return value.Str(text)
}
