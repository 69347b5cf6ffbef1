package tracer

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// fileManAnswers add a name to an entry, look the entry up by it, and print the file.
var fileManAnswers = strings.Join([]string{
	"ENTER", "LANGUAGE", "ALTERNATE NAME", "", "", "FRENCH", "GALLIC", "Y", "", "",
	"INQUIRE", "LANGUAGE", "GALLIC", "", "Y", "", "",
	"PRINT", "LANGUAGE", "", "", ".01", ".03", "", "", "", "", "",
}, "\n") + "\n"

var timeInHeading = regexp.MustCompile(`[A-Z]{3} +\d+,\d{4}@[\d:]+`)

func TestFileManOnADatabase(t *testing.T) {
	folder := os.Getenv("MREWIND_FILEMAN")
	if folder == "" {
		t.Skip("set MREWIND_FILEMAN to a folder of VA FileMan's routines, ready for ^DINIT")
	}
	talk := func(s *server, entry, input string) string {
		cmd := s.Command(t.Context(), entry)
		cmd.Stdin = strings.NewReader(input)
		return string(must(cmd.Output())(t))
	}
	initialised := func() *server {
		s := newServer(t)
		must(0, os.CopyFS(s.routines, os.DirFS(folder)))(t)
		s.install("menu", ` set DUZ=1,DUZ(0)="@" do Q^DI write ! quit`)
		talk(s, "^DINIT", "Y\nDEMO\n999\nGT.M(UNIX)\n")
		return s
	}
	s, reference := initialised(), initialised()
	want := timeInHeading.ReplaceAllString(talk(reference, "^menu", fileManAnswers), "")
	contains(t, "GT.M's transcript", want, "ALTERNATE NAME: GALLIC", "LANGUAGE List")
	const file = `use $p:(nowrap) zwrite ^DI(.85,*)`
	before := s.extract()
	bothModes(t, func(t *testing.T, mode string) {
		o := recordOn(t, Launch{Entry: "^menu", Database: s.Direct(), DatabaseMode: mode, Stdin: strings.NewReader(fileManAnswers)})
		equal(t, "the transcript", timeInHeading.ReplaceAllString(o.output, ""), want)
		if mode == "shared" {
			equal(t, "the file", s.do(file), reference.do(file))
		} else if s.extract() != before {
			t.Error("the database has changed")
		}
		const found = `$data(^DI(.85,"F","GALLIC"))`
		session := open(t, o.trace, Options{})
		seek(t, session, 1<<40)
		equal(t, "at the end", valueOf(t, session, found), "10")
		seek(t, session, 0)
		equal(t, "at the start", valueOf(t, session, found), "0")
	})
}
