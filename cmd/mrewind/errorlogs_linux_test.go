package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"mrewind/engine/enginetest/gtm"
)

// logged sets an entry of VistA's error log, in the layout that ^%ZTER gives it. Its
// note is too long for one node, and its memo is one that the log has only the start of.
const logged = `logged set entry=$name(^%ZTER(1,67924,1,1)),count=0
 set ^%ZTER(1,"B",67924,67924)="",^%ZTER(1,67924,1,"B",1,1)="",^%ZTER(1,67924,1,0)="^3.0751^1^1"
 set @entry@("ZE")="one+3^dose, Attempt to divide by zero,150373210,-%GTM-E-DIVZERO",@entry@("J")="9682^^^ROU:host^9682"
 do save("$STACK(000,""PLACE"")","night^night"),save("$STACK(001,""PLACE"")","dose+2^dose"),save("$STACK(002,""PLACE"")","one+3^dose")
 do save("DIC(0,""a b"",$C(9))","x"_$char(10)_"y=1"),save("hours",0),save("order",2),save("record","morphine^5^PRN")
 do save("note",$justify("",255)) set ^("L")=513,^("D",1)=$justify("",255),^(2)="end"
 do save("memo",$justify("",255)) set ^("L")=300
 do save("^XUTL(""XQ"",$J,1)","a menu")
 quit
save(name,value) set @entry@("ZV",$increment(count),0)=name,^("D")=value
 quit
`

// TestErrorLogsPage runs each "console" block of the page in a shell that has GT.M. A
// command's input is the debugger's commands after it.
func TestErrorLogsPage(t *testing.T) {
	const name = "docs/error-logs.md"
	folder, server := t.TempDir(), t.TempDir()
	system, err := gtm.New(t.Context(), t.TempDir(), server)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	check := (&process{t: t}).must
	check(err)
	examples := os.DirFS(filepath.Join(moduleRoot, "examples", "errorlog"))
	check(errors.Join(os.CopyFS(server, examples), os.CopyFS(filepath.Join(folder, "examples", "errorlog"), examples)))
	check(os.WriteFile(filepath.Join(server, "logged.m"), []byte(logged), 0o600))
	mumps := system.Command(t.Context(), "^logged")
	check(mumps.Run())
	// mrewind must find the routines through the database, and not by GT.M's variables.
	check(os.WriteFile(filepath.Join(folder, "mumps"), []byte("#!/bin/sh\ntrap=$gtm_etrap\n"+
		strings.Replace(strings.TrimSuffix(system.Direct(), "-direct"), " '"+mumps.Path, ` gtm_etrap="$trap" '`+mumps.Path, 1)+`"$@"`), 0o700))

	shell := func(line, input string) string {
		command := exec.CommandContext(t.Context(), "sh", "-c", line)
		command.Dir, command.Stdin = folder, strings.NewReader(input)
		command.Env = append(os.Environ(), "PATH="+folder+":"+os.Getenv("PATH"))
		output, err := command.CombinedOutput()
		if status := exitStatus(err); status != 0 && status != int(statusFinding) {
			t.Fatalf("%s: %v\n%s", line, err, output)
		}
		return string(output)
	}
	want := readDoc(t, name)
	got := regexp.MustCompile("(?s)```console\n.*?```\n").ReplaceAllStringFunc(want, func(block string) (replayed string) {
		for _, part := range strings.Split(block, "\n$ ")[1:] {
			line, rest, _ := strings.Cut(part, "\n")
			input := ""
			for _, typed := range strings.Split("\n"+rest, "\n"+debugPrompt)[1:] {
				command, _, _ := strings.Cut(typed, "\n")
				input += command + "\n"
			}
			replayed += "$ " + line + "\n" + shell(line, input)
		}
		return "```console\n" + replayed + "```\n"
	})
	if *update {
		check(os.WriteFile(filepath.Join(moduleRoot, name), []byte(got), 0o600))
	} else if got != want {
		t.Errorf("this happens (-update puts it in):\n%s", got)
	}

	// The rest of what the page suggests, and values that are long or odd.
	const run = `mrewind run --database 'mumps -direct' --routines examples/errorlog --locals logged.txt `
	shell(`echo 'schedule="DAILY"' >>logged.txt; mumps -run %XCMD 'set ^TMP(9682,1)="kept"'`, "")
	for line, part := range map[string]string{
		run + `one+2^dose`:                        "M9",
		run + `-x 'write $$hours^dose(schedule)'`: "24",
		run + `-x 'merge ^TMP($job)=^TMP(9682) write ^TMP($job,1) do one^dose'`:                         "keptmorphine",
		run + `-x 'write "<" do list^zter(+$horolog-100000) write ">" do list^zter(67924)'`:             "<>67924,1 ",
		run + `-x 'do dump^zter(67924,2)'`:                                                              "The log has no error 67924,2.",
		run + `-x 'write $length(note),$extract(note,511,513),$length(DIC(0,"a b",$char(9))),$data(y)'`: "513end50",
		`grep -A1 'only the start' logged.txt`:                                                          "\nmemo=",
	} {
		if got := shell(line, ""); !strings.Contains(got, part) {
			t.Errorf("%s gives %q, which lacks %q", line, got, part)
		}
	}
}
