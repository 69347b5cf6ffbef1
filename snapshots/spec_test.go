package snapshots

import (
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"os"
	"strings"
	"testing"
)

// specExample frames the example in the format's specification, using nothing
// of this package.
func specExample(t *testing.T) []byte {
	page, err := os.ReadFile("../docs/trace-format.md")
	must(t, err)
	_, example, _ := strings.Cut(string(page), "```trace")
	example, _, _ = strings.Cut(example, "```")
	file := []byte("\x89MTRACE\n\x01\x00\x00\x00")
	for line := range strings.Lines(strings.TrimSpace(example)) {
		var sections []byte
		for section := range strings.SplitSeq(line[1:], "|") {
			data, err := hex.DecodeString(strings.Join(strings.Fields(section), ""))
			must(t, err)
			sections = append(append(sections, byte(len(data)), byte(len(data))), data...)
		}
		rest := append(append(binary.LittleEndian.AppendUint32(nil, uint32(len(sections))), line[0]), sections...)
		file = binary.LittleEndian.AppendUint32(file, crc32.Checksum(rest, crc32.MakeTable(crc32.Castagnoli)))
		file = append(file, rest...)
	}
	return file
}

func TestSpecificationsExample(t *testing.T) {
	const key = "\x97\x08\x00"
	source := &Source{
		Kind: 3, Dialect: "m", Lines: []string{`set x=5,x(7)="a"`},
		First: 1, Sites: []Site{{Line: 1, End: 16, Command: "SET"}},
	}
	state := plainState()
	state.Jobs[0].Test = true
	calls := []call{
		{Kind: EventStep, ID: 1},
		{Kind: EventSet, ID: 1, Value: integer(5)},
		{Kind: EventSetNode, ID: 1, Array: 1, Key: key, Value: text("a")},
		{Kind: EventStep, Detail: 3, ID: 1},
	}
	file := new(memory)
	w, err := NewWriter(file, WriterOptions{})
	must(t, err)
	w.DefineName(1, "x")
	w.DefineSource(source)
	must(t, w.Start(state, nil))
	for _, c := range calls {
		c.write(w)
	}
	must(t, w.Close(Outcome{}))

	r := open(t, specExample(t))
	same(t, "definitions", []any{r.Names(), r.Sources()}, []any{[]string{"", "x"}, []*Source{source}})
	same(t, "summary", r.Summary(0), open(t, file.Bytes()).Summary(0))
	var c Chunk
	must(t, r.Load(0, &c))
	same(t, "state and events", []any{c.State, len(c.Events)}, []any{state, len(calls)})
	for i, e := range c.Events {
		same(t, "event", callOf(&c, e), calls[i])
	}
	same(t, "node", c.Nodes(1, len(calls)).Get([]byte(key)), text("a"))
}
