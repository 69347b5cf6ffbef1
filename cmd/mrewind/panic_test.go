package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestAPanicSaysWhatToReport(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	stderr := os.Stderr
	os.Stderr = file
	root := &cobra.Command{Run: func(*cobra.Command, []string) { panic("a fault") }}
	root.SetArgs([]string{})
	exit := executeRoot(root)
	os.Stderr = stderr
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	said, _ := os.ReadFile(file.Name())
	for _, want := range []string{"internal error: a fault", "Please report", "panic_test.go"} {
		if exit != int(statusInternal) || !strings.Contains(string(said), want) {
			t.Errorf("status %d, and no %q in %s", exit, want, said)
		}
	}
}
