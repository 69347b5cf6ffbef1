package configs

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// inStrangersFolder moves to a folder that has a settings file, and links out of it.
func inStrangersFolder(t *testing.T, settings string) {
	t.Helper()
	top := inFolder(t, map[string]string{"key.txt": "secret: 1", "away/deep/x": "", "in/own.txt": "", "in/data/a.zwr": "", "in/lib/a.m": ""})
	t.Chdir("in")
	if err := os.WriteFile(fileName, []byte(strings.ReplaceAll(settings, "TOP", filepath.ToSlash(top))), 0o600); err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{
		"key": "../key.txt", "up": "..", "deep": "../away/deep", "dangling": "../new.zwr", "data/b.zwr": "../../key.txt",
		"alias": "own.txt", "absolute": filepath.Join(top, "in", "own.txt"), "loop": "loop",
	} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip("there are no links here:", err)
		}
	}
}

func TestUnderTheSandboxAFoundFileStaysInItsFolder(t *testing.T) {
	for settings, allowed := range map[string]bool{
		"input: ../key.txt": false, "input: TOP/key.txt": false, "input: key": false, "input: up/key.txt": false, "input: loop": false,
		"save-globals: ../new.zwr": false, "save-globals: dangling": false, "save-globals: up/new.zwr": false, "save-globals: ../in2/x": false,
		"routines: [lib, ..]": false, "routines: deep": false, "globals: data": false, "sandbox: false\ninput: key": false,
		"max-depth: 100001": false, "trace-limit: 5G": false, "max-memory: 999T": false,

		"input: own.txt": true, "input: alias": true, "input: absolute": true, "input: TOP/in/own.txt": true, "input: ''": true,
		"save-globals: lib/new.zwr": true, "routines: lib": true, "globals: data/a.zwr": true, "max-depth: 10": true, "trace-limit: 1G": true,
		"max-memory: 10M": true,
	} {
		t.Run(settings, func(t *testing.T) {
			inStrangersFolder(t, settings)
			_, byFlag := fromArgs("--sandbox")
			_, byLaunch := FromLaunch(json.RawMessage(`{"sandbox": true, "cwd": "."}`))
			if (byFlag == nil) != allowed || (byLaunch == nil) != allowed {
				t.Errorf("a flag gives %v, and a launch %v", byFlag, byLaunch)
			}
			for _, args := range [][]string{nil, {"--sandbox", "--config", fileName}} {
				if _, err := fromArgs(args...); err != nil {
					t.Errorf("%q gives %v", args, err)
				}
			}
		})
	}
}

func TestThePathThatWasCheckedIsTheOneUsed(t *testing.T) {
	inStrangersFolder(t, "input: TOP/in/deep/../x")
	got, err := fromArgs("--sandbox")
	if err != nil || strings.Contains(got.Launch().Input, "deep") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestUnderTheSandboxAFoundFileIsNoLinkToAnother(t *testing.T) {
	inStrangersFolder(t, "")
	if err := os.Rename("key", fileName); err != nil {
		t.Fatal(err)
	}
	if _, err := fromArgs("--sandbox"); err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
}

func TestAFoundFileDoesNotBeatTheCommandLine(t *testing.T) {
	inFolder(t, map[string]string{fileName: "sandbox: false\nmax-steps: 0\nmax-depth: 999999\nforce: true"})
	got, err := fromArgs("--sandbox", "--max-steps=5", "--max-depth=6", "--force=false")
	want := defaults()
	want.launch.Sandbox, want.launch.MaxSteps, want.launch.MaxDepth = true, 5, 6
	same(t, got, err, want)
}

func TestOnlyANamedFileGivesForce(t *testing.T) {
	inFolder(t, map[string]string{fileName: "force: true"})
	if _, err := fromArgs(); err == nil || !strings.Contains(err.Error(), "mrewind.yaml: force: ") {
		t.Errorf("a found file gives %v", err)
	}
	if got, err := fromArgs("--config", fileName); err != nil || !got.Launch().Force {
		t.Errorf("a named file gives %+v, %v", got, err)
	}
}

func TestATracesNameMakesItTheTrace(t *testing.T) {
	inFolder(t, nil)
	want := defaults()
	want.Trace = "a^b.MTRACE"
	got, err := fromArgs(want.Trace)
	same(t, got, err, want)
	got, err = FromLaunch(json.RawMessage(`{"program": "a^b.MTRACE"}`))
	same(t, got, err, want)
}
