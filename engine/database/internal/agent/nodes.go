package agent

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/internal/ledger"
	"mrewind/engine/value"
)

// This file has the requests about nodes, which it names as package ledger does.

// globalField returns a global's name, and after a space any environment.
func globalField(global string) string {
	if quoted, ok := strings.CutPrefix(global, "^|"); ok {
		if environment, name, ok := value.Unquote(quoted); ok && name != "" {
			return "^" + name[1:] + " " + environment.String()
		}
	}
	return global
}

func nodeFields(node, argument string) []string {
	global, key := ledger.Split(node)
	fields := append(make([]string, 0, 8), globalField(global), argument)
	for key != "" {
		var subscript value.Value
		subscript, key = value.FirstSubscript(key)
		fields = append(fields, subscript.String())
	}
	return fields
}

// At makes a request about a node.
func (a *Agent) At(request, node, argument string) (string, error) {
	return a.Do(request, nodeFields(node, argument)...)
}

// Get returns a node's value, if it has one.
func (a *Agent) Get(node string) (text string, ok bool, err error) {
	text, last, err := a.ask("Get", nodeFields(node, ""))
	return text, last == '.', err
}

// Scan asks for the nodes that follow a place, or go before it.
type Scan struct {
	From     string
	Backward bool
	Most     int // nodes
	Floor    int // the depth of the subtree to stay in
	// Going forward, only the first Each nodes of each subtree at depth Thin are wanted,
	// unless Each is 0.
	Thin, Each int
	// Going forward, so many nodes before From are wanted too.
	Behind int
}

// Node is a node that has a value.
type Node struct{ Place, Value string }

// Stretch has all the nodes of a range of places, in order.
type Stretch struct {
	From, To string
	Nodes    []Node
	// Thinned says that it ends inside a subtree because of Scan.Each.
	Thinned bool
}

// Scan returns some stretches in order, and whether the last is the end of the subtree.
// It takes one round trip, in which it also checks the global's collation.
func (a *Agent) Scan(s Scan) (stretches []Stretch, all bool, err error) {
	scans := []Scan{s}
	if s.Behind > 0 {
		scans = []Scan{{From: s.From, Backward: true, Most: s.Behind, Floor: s.Floor}, s}
	}
	global, _ := ledger.Split(s.From)
	a.mu.Lock()
	defer a.mu.Unlock()
	unchecked := !a.collated[global]
	if a.line = a.line[:0]; unchecked {
		a.line = appendCollation(a.line, global)
	}
	for _, s := range scans {
		a.line = appendRequest(a.line, "Scan", s.fields())
	}
	if a.send(); unchecked {
		err = a.receiveCollation(global)
	}
	for _, s := range scans {
		text, last, failure := a.receive()
		if err = cmp.Or(err, failure); err != nil {
			continue
		}
		found, ok := s.read(text, last == '.')
		if stretches, all = append(stretches, found...), last == '.'; !ok {
			err = fmt.Errorf("the nodes of %s do not come in M's standard order, and no other collation is supported", global)
		}
	}
	if err != nil {
		return nil, false, err
	}
	return stretches, all, nil
}

func (s Scan) fields() []string {
	node := ledger.Node(s.From)
	start, way, thin := 0, 1, s.Thin
	if s.From != node {
		start = 1 + int(s.From[len(node)]&1)
	}
	if s.Backward {
		way = -1
	}
	if s.Backward || s.Each == 0 {
		thin = ledger.Whole
	}
	return nodeFields(node, fmt.Sprintf("%d,%d,%d,%d,%d,%d", start, way, s.Most, s.Floor, thin, s.Each))
}

// read turns the items of a reply into stretches, unless they are out of order.
func (s Scan) read(items string, all bool) (stretches []Stretch, ok bool) {
	top, _ := ledger.Cut(s.From, s.Floor)
	path := []byte(ledger.Node(s.From))
	var ends []int // of the path's name, and of each of its subscripts
	for i, b := range path {
		if b == 0 {
			ends = append(ends, i+1)
		}
	}
	var places strings.Builder
	places.Grow(len(items))
	nodes := make([]Node, 0, min(s.Most+1, len(items)/4))
	from, edge := s.From, s.From
	for items != "" {
		depth := int(items[0])
		if items = items[1:]; depth == 64 && len(nodes) > 0 {
			stretches = append(stretches, Stretch{from, ledger.Below(edge), slices.Clip(nodes), true})
			subtree, _ := ledger.Cut(edge, s.Thin)
			from, edge, nodes = ledger.Past(subtree), ledger.Past(subtree), nodes[len(nodes):]
			continue
		}
		var subscript, text string
		if subscript, items, ok = cutItem(items); !ok || depth > len(ends) {
			return nil, false
		}
		if path = path[:ends[max(depth-1, 0)]]; depth > 0 {
			path = value.AppendKey(path, value.Str(subscript))
		}
		ends = append(ends[:depth], len(path))
		if items, ok = strings.CutPrefix(items, ","); ok {
			continue
		}
		places.Write(path)
		place := places.String()[places.Len()-len(path):]
		if text, items, ok = cutItem(items); !ok || place < edge != s.Backward || place == edge && len(nodes) > 0 {
			return nil, false
		}
		nodes, edge = append(nodes, Node{place, text}), place
	}
	switch {
	case s.Backward:
		if slices.Reverse(nodes); all {
			edge = top
		}
		return []Stretch{{From: edge, To: s.From, Nodes: nodes}}, edge < s.From || all
	case all:
		return append(stretches, Stretch{From: from, To: ledger.Past(top), Nodes: nodes}), true
	case len(nodes) > 0:
		stretches = append(stretches, Stretch{From: from, To: ledger.Below(edge), Nodes: nodes})
	}
	return stretches, len(stretches) > 0
}

// cutItem splits off a length, a comma and that many bytes.
func cutItem(items string) (item, rest string, ok bool) {
	size := 0
	for i := 0; i < len(items) && size <= len(items); i++ {
		if items[i] == ',' && size < len(items)-i {
			return items[i+1:][:size], items[i+1+size:], true
		}
		size = 10*size + int(items[i]-'0')
	}
	return "", "", false
}

// Items splits an answer that is a row of such.
func Items(text string) (items []string) {
	for item, rest, ok := cutItem(text); ok; item, rest, ok = cutItem(rest) {
		items = append(items, item)
	}
	return items
}
