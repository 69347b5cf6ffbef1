// Command mrelease builds a release: for each platform an archive and a VS Code
// extension, and a list of their checksums. Run it at the root of a git clone.
//
//	go run ./cmd/mrelease [-no-vsix] FOLDER [OS/ARCH...]
//
// The version is the one that Go stamps from git. So an archive, the server in
// an extension and a "go install" of one commit all report the same.
package main

import (
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// platforms gives VS Code's name for each of Go's.
var platforms = map[string]string{
	"linux/amd64": "linux-x64", "linux/arm64": "linux-arm64",
	"darwin/amd64": "darwin-x64", "darwin/arm64": "darwin-arm64",
	"windows/amd64": "win32-x64", "windows/arm64": "win32-arm64",
}

// completions gives the name that each shell looks for.
var completions = map[string]string{"bash": "mrewind.bash", "zsh": "_mrewind", "fish": "mrewind.fish", "powershell": "mrewind.ps1"}

func main() {
	noVSIX := flag.Bool("no-vsix", false, "build only the archives, which need no Node.js")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/mrelease [-no-vsix] FOLDER [OS/ARCH...]")
		flag.PrintDefaults()
	}
	if flag.Parse(); flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(flag.Arg(0), flag.Args()[1:], !*noVSIX); err != nil {
		fmt.Fprintln(os.Stderr, "mrelease:", err)
		os.Exit(1)
	}
}

// release is what has been built so far. Nothing goes to the folder until the
// end, since a new file in the clone would mark the later builds as dirty.
type release struct {
	scratch string
	version string
	common  []file // of every archive
	files   []file
}

func run(folder string, targets []string, vsix bool) error {
	all := slices.Sorted(maps.Keys(platforms))
	if len(targets) == 0 {
		targets = all
	}
	for _, target := range targets {
		if platforms[target] == "" {
			return fmt.Errorf("there is no platform %s; the platforms are %s", target, strings.Join(all, ", "))
		}
	}
	if _, err := os.Stat("cmd/mrewind"); err != nil {
		return errors.New("run this at the root of the repository")
	}
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; name a new folder", folder)
	}
	scratch, err := os.MkdirTemp("", "mrelease")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	r := &release{scratch: scratch}
	if err := r.prepare(); err != nil {
		return err
	}
	for _, target := range targets {
		if err := r.addArchive(target); err != nil {
			return err
		}
		if vsix {
			if err := r.addExtension(target); err != nil {
				return err
			}
		}
	}
	return r.write(folder)
}

// output runs a command, under which Go stamps the version whatever its
// settings say, and returns what it printed.
func output(env []string, name string, args ...string) ([]byte, error) {
	command := exec.Command(name, args...)
	command.Env = slices.Concat(os.Environ(), env, []string{"GOFLAGS=" + os.Getenv("GOFLAGS") + " -buildvcs=true"})
	command.Stderr = os.Stderr
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", command, err)
	}
	return printed, nil
}

// build returns the path of the program for a platform. The flags are those of
// the extension's packager, so the two share Go's cache.
func (r *release) build(system, processor string) (string, error) {
	program := filepath.Join(r.scratch, system+"-"+processor, "mrewind")
	if system == "windows" {
		program += ".exe"
	}
	env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
	_, err := output(env, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", program, "./cmd/mrewind")
	return program, err
}

// prepare learns the version, and gathers the files that all archives have.
func (r *release) prepare() error {
	program, err := r.build(runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return err
	}
	info, err := buildinfo.ReadFile(program)
	if err != nil {
		return err
	}
	if r.version = info.Main.Version; !strings.HasPrefix(r.version, "v") {
		return errors.New("the build has no version; make a release from a git clone")
	}
	for _, shell := range slices.Sorted(maps.Keys(completions)) {
		script, err := output(nil, program, "completion", shell)
		if err != nil {
			return err
		}
		r.common = append(r.common, file{"completions/" + completions[shell], script, 0o644})
	}
	// The README links to the docs, and its commands use the examples.
	names, err := output(nil, "git", "ls-files", "-z", "README.md", "LICENSE", "docs", "examples", "configs/mrewind.yaml")
	if err != nil {
		return err
	}
	for name := range strings.FieldsFuncSeq(string(names), func(c rune) bool { return c == 0 }) {
		data, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		r.common = append(r.common, file{name, data, 0o644})
	}
	return nil
}

func (r *release) addArchive(target string) error {
	system, processor, _ := strings.Cut(target, "/")
	program, err := r.build(system, processor)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(program)
	if err != nil {
		return err
	}
	name := strings.Join([]string{"mrewind", r.version, system, processor}, "-")
	pack, extension := packTar, ".tar.gz"
	if system == "windows" {
		pack, extension = packZip, ".zip"
	}
	archive, err := pack(name, append([]file{{filepath.Base(program), data, 0o755}}, r.common...))
	r.files = append(r.files, file{name + extension, archive, 0o644})
	return err
}

func (r *release) addExtension(target string) error {
	platform := platforms[target]
	if _, err := output(nil, "node", "dap/vscode/scripts/package.mjs", platform); err != nil {
		return err
	}
	data, err := os.ReadFile("dap/vscode/out/mrewind-" + platform + ".vsix")
	r.files = append(r.files, file{"mrewind-" + r.version + "-" + platform + ".vsix", data, 0o644})
	return err
}

func (r *release) write(folder string) error {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	var sums []byte
	for _, f := range r.files {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(f.data), f.name)
	}
	for _, f := range append(r.files, file{"SHA256SUMS", sums, 0o644}) {
		path := filepath.Join(folder, f.name)
		if err := os.WriteFile(path, f.data, f.mode); err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}
