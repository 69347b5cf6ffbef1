package engine_test

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/load"
)

// FuzzOutlineScript shows of ObjectScript routines what FuzzOutline does of M.
func FuzzOutlineScript(f *testing.F) {
	f.Add("t " + strings.Repeat("if 1 { ", 600))
	f.Add("#define m(%a) %a+$$$m(1)\nt() public { try { write $$$m(2) } catch e { throw e } }")
	f.Add("t for i=1:1:3 { continue:i=2  while x { quit } do { set a.b.c=$case(i,1:2,:3) } while 0 } /* a\nb */ do\n . quit")
	fuzzScript(f, "t", ".mac")
}

// FuzzOutlineClass shows the same of classes.
func FuzzOutlineClass(f *testing.F) {
	f.Add("Class A.B Extends %RegisteredObject\n{\nParameter P = 1;\nProperty N As %String [ InitialExpression = 2 ];\n" +
		"Method M(ByRef a, b = 1) As %String\n{\n if a { return ..N_..#P } else { quit ##class(A.B).%New().M(.a) }\n}\n}")
	fuzzScript(f, "A.B.cls", ".cls")
}

// fuzzScript adds the language tests' files of one extension as seeds, and fuzzes.
func fuzzScript(f *testing.F, name, extension string) {
	files := os.DirFS("testdata")
	check(f, fs.WalkDir(files, ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != extension {
			return err
		}
		text, err := fs.ReadFile(files, file)
		// Cases are comments where they stand.
		f.Add(strings.ReplaceAll(string(text), "\n ;;", "\n "))
		return err
	}))
	f.Fuzz(func(t *testing.T, text string) {
		source, problems := engine.Outline(&load.Routine{Name: name, Dialect: "objectscript", Lines: strings.Split(text, "\n")})
		inText := func(line, start, end int) bool {
			return 1 <= line && line <= len(source.Lines) && 0 <= start && start <= end && end <= len(source.Lines[line-1])
		}
		for i, site := range source.Sites {
			if !inText(site.Line, site.Start, site.End) || site.Within > i {
				t.Errorf("site %d is %+v", i, site)
			}
		}
		for _, problem := range problems {
			if !inText(problem.Line, problem.Column, problem.Column) || problem.Message == "" {
				t.Errorf("a problem is %+v", problem)
			}
		}
	})
}
