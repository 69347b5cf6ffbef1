package load

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"mrewind/engine/value"
)

const (
	zwrHeader = "GT.M MUPIP EXTRACT\n19-DEC-2026  18:50:14 ZWR\n"
	goHeader  = "GT.M MUPIP EXTRACT\n19-DEC-2026  18:50:14\n"
)

// show gives the value's own bytes, so that a test does not lean on Quote.
func show(node Node) string {
	return value.FormatName(node.Name, string(node.Key), false) + "=" + node.Value.String()
}

// nodesOf reads a byte at a time, which splits every line end and character.
func nodesOf(content string) (nodes []string, err error) {
	in := iotest.OneByteReader(strings.NewReader(content))
	err = readExtract("x.zwr", in, false, func(node Node) { nodes = append(nodes, show(node)) })
	return nodes, err
}

func wantNodes(t *testing.T, content string, want ...string) {
	t.Helper()
	if got, err := nodesOf(content); err != nil || !slices.Equal(got, want) {
		t.Errorf("%q gave %q, %v; want %q", content, got, err, want)
	}
}

func TestExtractsAsPeopleSaveThem(t *testing.T) {
	const zwr = "^a=1\n^a(-1.5,\"x\")=\"\"\n^b(2)=\"café \"\"€\"\"\"\n"
	const gof = "^a\n1\n^a(-1.5,\"x\")\n\n^b(2)\ncafé \"€\"\n"
	for _, clean := range []string{
		zwr, gof, zwrHeader + zwr, goHeader + gof + "\n\n", "\n\n" + zwr, "My data\n" + zwr, "^a and ^b\n1-JAN-2020 ZWR\n" + zwr,
		strings.TrimSuffix(zwr, "\n"), strings.TrimSuffix(gof, "\n"), strings.ReplaceAll(zwr, "\n", " \t\n\n"), "; a note\n" + zwr,
		"GT.M MUPIP EXTRACT UTF-8\n19-DEC-2026  18:50:14 ZWR\n" + zwr, "Cache^~Format=5.S~\n01 May 2020 9:00 AM Cache\n" + gof + "**\n**\n",
	} {
		for form, saved := range savedForms(clean) {
			if form == "Windows-1252" && strings.Contains(clean, "20") && !strings.Contains(clean, "UTF-8") {
				continue // under a database's dated header, any byte may be data
			}
			wantNodes(t, saved, "^a=1", `^a(-1.5,"x")=`, `^b(2)=café "€"`)
		}
	}
}

func TestDatabaseBytesAreKept(t *testing.T) {
	wantNodes(t, zwrHeader+"^a=\"a\"_$C(10)_\"\xc8\"_$C(255,0)\n", "^a=a\n\xc8\xff\x00")
	wantNodes(t, goHeader+"^a\n\xc8\r\x00 \r\n^b\n^c=1\n", "^a=\xc8\r\x00 \r", "^b=^c=1")
	wantNodes(t, "x UTF-8\n1-JAN-2020 ZWR\n^a=$C(233)_$ZCH(233)\n", "^a=é\xe9")
	wantNodes(t, zwrHeader)
	wantNodes(t, "")
}

func TestBadLineIsNamed(t *testing.T) {
	for content, want := range map[string][]string{
		zwrHeader + "^a=1\n^b=\"open\n":   {"x.zwr:4:", "is not a value"},
		"^a=1\n^b=two\n":                  {"x.zwr:2:", "`two`"},
		"^a=1\n^b=1 2\n":                  {"x.zwr:2:", "is not a value"},
		"^a(1=2\n^b=1\n":                  {"x.zwr:1:"},
		"^a = 2\n^b=1\n":                  {"x.zwr:1:", "has no ="},
		"a(1)=2\n^b=1\n":                  {"x.zwr:1:", "local variable"},
		"a(1=2\n^b=1\n":                   {"x.zwr:1:", "is not a node"},
		zwrHeader + "^a\n1\n":             {"x.zwr:3:", "has no ="},
		zwrHeader + "stray\n^a=1\n":       {"x.zwr:3:", "is not a node"},
		"only words\n":                    {"x.zwr:1:", "is not a node"},
		goHeader + "^a\none\ntwo\n":       {"x.zwr:5:", "extract as ZWR"},
		goHeader + "^a\n":                 {"x.zwr:3:", "ends before the value"},
		"d\x00GDS BINARY EXTRACT LEVEL 6": {"x.zwr:1:", "-format=zwr"},
	} {
		_, err := nodesOf(content)
		wantError(t, err, want...)
	}
	long := strings.NewReader("^a=1\n^b=\"" + strings.Repeat("x", maxLine))
	wantError(t, readExtract("x.zwr", long, false, func(Node) {}), "x.zwr:2:", "16 MiB")
}

func TestReadGlobalsFromFolder(t *testing.T) {
	dir := writeFiles(t, "1+A B.zwr", "^a=1\n", "sub/b.GO", "^b\n2\n", "README.md", "words", "none/x.txt", "")
	var got []string
	var done, total int64
	options := ReadOptions{Progress: func(d, t int64) { done, total = d, t }}
	store := func(node Node) { got = append(got, show(node)) }
	must(t, ReadGlobals(t.Context(), []string{dir}, options, store))
	if !slices.Equal(got, []string{"^a=1", "^b=2"}) || done != 10 || total != 10 {
		t.Errorf("got %q, and progress %d of %d", got, done, total)
	}
	wantError(t, ReadGlobals(t.Context(), []string{filepath.Join(dir, "none")}, options, store), "holds no extracts")
	wantError(t, ReadGlobals(t.Context(), []string{"gone.zwr"}, options, store), "cannot read gone.zwr")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := ReadGlobals(ctx, []string{dir}, options, store); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled load gave %v", err)
	}
}

func TestSavedGlobalsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	some := func() value.Value {
		if random.IntN(3) == 0 {
			return value.Dec(random.Int64N(2000)-1000, random.IntN(7)-3)
		}
		data := make([]byte, random.IntN(8))
		for i := range data {
			data[i] = byte(random.IntN(256))
		}
		return value.Str(string(data))
	}
	var nodes []Node
	var want []string
	for range 3000 {
		node := Node{Name: "^g", Key: value.AppendKey(value.AppendKey(nil, some()), some()), Value: some()}
		nodes, want = append(nodes, node), append(want, show(node))
	}
	for _, utf8 := range []bool{false, true} {
		path := filepath.Join(t.TempDir(), "out.zwr")
		must(t, SaveGlobals(path, slices.Values(nodes), utf8))
		var got []string
		must(t, ReadGlobals(t.Context(), []string{path}, ReadOptions{UTF8: !utf8}, func(node Node) { got = append(got, show(node)) }))
		if !slices.Equal(got, want) {
			t.Errorf("with utf8 %v, the nodes changed", utf8)
		}
	}
}

func TestFailedSaveLeavesTheOldFile(t *testing.T) {
	dir := writeFiles(t, "db.zwr", "old")
	path := filepath.Join(dir, "db.zwr")
	wantError(t, replaceFile(path, func(out io.Writer) error {
		_, err := io.WriteString(out, "half")
		return errors.Join(err, errors.New("disk full"))
	}), "disk full")
	data, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(data) != "old" || len(entries) != 1 {
		t.Errorf("the file holds %q, beside %v", data, entries)
	}
	wantError(t, SaveGlobals(filepath.Join(dir, "no", "db.zwr"), slices.Values([]Node{}), false), "cannot save", "db.zwr")
}

func TestSaveKeepsLinkAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need a privilege, and files have no mode")
	}
	dir := writeFiles(t, "db.zwr", "old")
	target, link := filepath.Join(dir, "db.zwr"), filepath.Join(dir, "link.zwr")
	must(t, os.Chmod(target, 0o640))
	must(t, os.Symlink(target, link))
	must(t, SaveGlobals(link, slices.Values([]Node{{Name: "^a", Value: value.Int(5)}}), false))
	data, _ := os.ReadFile(target)
	info, err := os.Stat(target)
	must(t, err)
	if !strings.HasSuffix(string(data), " ZWR\n^a=\"5\"\n") || info.Mode().Perm() != 0o640 {
		t.Errorf("got %q with mode %v", data, info.Mode())
	}
}

func FuzzExtract(f *testing.F) {
	f.Add(zwrHeader + "^a(1,\"x\")=\"a\"_$C(10)\n")
	f.Add(goHeader + "^a(1)\r\nvalue\r\n\x1a")
	f.Add("\xff\xfe^\x00a\x00=\x001\x00")
	f.Fuzz(func(t *testing.T, content string) {
		var nodes []Node
		var want []string
		if err := readExtract("x.zwr", strings.NewReader(content), false, func(node Node) {
			node.Key = slices.Clone(node.Key)
			nodes, want = append(nodes, node), append(want, show(node))
		}); err != nil {
			wantError(t, err, "x.zwr:")
			return
		}
		var saved strings.Builder
		must(t, writeZWR(&saved, slices.Values(nodes), false))
		wantNodes(t, saved.String(), want...)
	})
}

func BenchmarkReadZWR(b *testing.B) {
	const nodes = 100_000
	var content strings.Builder
	for i := range nodes {
		fmt.Fprintf(&content, "^DIC(9.4,%d,\"B\",0)=\"NAME %d^1^2^^3170101\"\n", i, i)
	}
	b.SetBytes(int64(content.Len()))
	for b.Loop() {
		must(b, readExtract("x.zwr", strings.NewReader(content.String()), false, func(Node) {}))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/nodes, "ns/node")
}
