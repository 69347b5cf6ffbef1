package load

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func inUTF32(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, r := range text {
		data = order.AppendUint32(data, uint32(r))
	}
	return string(data)
}

// savedForms returns text as it may be saved. Its only characters outside ASCII
// may be é and €.
func savedForms(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"clean":               text,
		"CRLF":                crlf,
		"CR":                  strings.ReplaceAll(text, "\n", "\r"),
		"mark":                "\uFEFF" + text,
		"Ctrl-Z":              crlf + "\x1a",
		"UTF-16LE":            inUTF16(binary.LittleEndian, "\uFEFF"+crlf),
		"UTF-16BE":            inUTF16(binary.BigEndian, "\uFEFF"+text),
		"UTF-16LE, no mark":   inUTF16(binary.LittleEndian, text),
		"UTF-16BE, no mark":   inUTF16(binary.BigEndian, crlf),
		"UTF-32LE":            inUTF32(binary.LittleEndian, "\uFEFF"+text),
		"UTF-32BE":            inUTF32(binary.BigEndian, "\uFEFF"+text),
		"Windows-1252":        strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(crlf),
		"CRLF, then LF alone": strings.Replace(text, "\n", "\r\n", 1),
	}
}

// writeFiles makes a folder from pairs of a name and its content.
func writeFiles(t testing.TB, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(pairs); i += 2 {
		writeFile(t, filepath.Join(dir, pairs[i]), pairs[i+1])
	}
	return dir
}

func writeFile(t testing.TB, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(content), 0o600))
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func TestDecodeGivesTheCleanFile(t *testing.T) {
	const clean = "a\t;café  \n\n write \"5 €\",!\n"
	for form, saved := range savedForms(clean) {
		if got := Decode([]byte(saved)); got != clean {
			t.Errorf("%s: got %q", form, got)
		}
	}
}

func TestDecodeEdges(t *testing.T) {
	for saved, want := range map[string]string{
		"":                    "",
		"\xff\xfe":            "",
		"no end":              "no end",
		" write \"\x00\",!\n": " write \"\x00\",!\n",
		"a\x1ab":              "a\x1ab",
		"\x81\x93":            "\u0081“",
		"\uFEFFé\xff":         "é\uFFFD",
		"\xff\xfea\x00b":      "a\uFFFD",
		inUTF16(binary.LittleEndian, " w \"中文😀\""): " w \"中文😀\"",
	} {
		if got := Decode([]byte(saved)); got != want {
			t.Errorf("Decode(%q) = %q, want %q", saved, got, want)
		}
	}
}
