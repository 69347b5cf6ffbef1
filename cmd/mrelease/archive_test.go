package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"testing"
)

var program = file{"bin/mrewind", []byte("a program"), 0o755}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func checkEntry(t *testing.T, name string, mode fs.FileMode, content io.Reader) {
	t.Helper()
	if data := must(io.ReadAll(content)); name != "v1/bin/mrewind" || mode != program.mode || !bytes.Equal(data, program.data) {
		t.Errorf("the archive has %s, with mode %v and %q", name, mode, data)
	}
}

func TestTar(t *testing.T) {
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(packTar("v1", []file{program}))))))
	header := must(r.Next())
	checkEntry(t, header.Name, header.FileInfo().Mode(), r)
}

func TestZip(t *testing.T) {
	archive := must(packZip("v1", []file{program}))
	entry := must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))).File[0]
	checkEntry(t, entry.Name, entry.Mode(), must(entry.Open()))
}
