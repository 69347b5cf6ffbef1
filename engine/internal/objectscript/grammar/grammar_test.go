package grammar

import (
	"slices"
	"strings"
	"testing"

	"mrewind/engine/internal/syntax"
)

func language() *syntax.Language {
	l, this := NewLanguage(), &syntax.Special{Keyword: syntax.Keyword{Name: "THIS"}}
	l.Specials.Add(this.Keyword, this)
	return l
}

// outline gives the names of the commands, with their blocks.
func outline(lines []*Line) string {
	var words []string
	for _, line := range lines {
		for _, c := range line.Commands {
			if Clauses(c) == nil {
				words = append(words, c.Name)
			}
			for _, clause := range Clauses(c) {
				words = append(words, clause.Name+"{"+outline(clause.Body)+"}")
			}
		}
	}
	return strings.Join(words, " ")
}

func TestCommandsAndBlocks(t *testing.T) {
	for _, c := range []struct {
		text, want string
		errors     int
	}{
		{" if a { q } elseif b { w 1 }\n else\n { ret 2 }", "IF{QUIT} ELSEIF{WRITE} ELSE{RETURN}", 0},
		{" if a { q } else  w 1", "IF{QUIT} ELSE WRITE", 0},
		{" do { continue } while a, b", "DO{CONTINUE} WHILE{}", 0},
		{" try { for { throw e } } catch e { zw e }", "TRY{FOR{THROW}} CATCH{ZWRITE}", 0},
		{" set a = 1 +\n 2, b = 3 quit  write", "SET QUIT WRITE", 0},
		{" lock +^a#\"S\":1 use 1::2 write ##class(A.B).C() do ..D():e", "LOCK USE WRITE DO", 0},
		{" then", "?", 1},
		{" while a { set 1 }\n quit", "WHILE{?} QUIT", 1},
		{" nope { w 1\n w 2 }\n quit", "? QUIT", 1},
		{" w 1 }\n quit", "WRITE ? QUIT", 1},
		{" for { w 1", "FOR{WRITE}", 1},
	} {
		if lines, errs := Lines(language(), c.text); outline(lines) != c.want || len(errs) != c.errors {
			t.Errorf("%q is %s with errors %v, want %s with %d", c.text, outline(lines), errs, c.want, c.errors)
		}
	}
}

func TestProcedureHeading(t *testing.T) {
	lines, errs := Lines(language(), "f(a = 1, rest...) [x, y] public\n{ quit }")
	line := lines[0]
	if errs != nil || !slices.Equal(line.Formals, []string{"a", "rest"}) || !line.Variadic || line.Defaults[0] == nil || line.Defaults[1] != nil {
		t.Fatalf("got %+v with errors %v", line, errs)
	}
	if p := line.Procedure; p.Private || !slices.Equal(p.Public, []string{"x", "y"}) || outline(p.Body) != "QUIT" {
		t.Errorf("got %+v", p)
	}
}

func TestAccess(t *testing.T) {
	for text, want := range map[string]Access{
		"a.b.c": OnObject, "..b(1)": OnSelf, "##class(A.B).c()": OnClass, "$system.A.b()": OnClass,
		"##super(1)": OnSuper, "i%b": Stored, "..#B": OfParameter,
	} {
		x, err := language().Expression(text)
		if m, ok := x.(*Member); err != nil || !ok || m.Access != want {
			t.Errorf("%s is %+v, %v; want a member with access %d", text, x, err, want)
		}
	}
}

func TestOnlyDoubledOperatorsAreLazy(t *testing.T) {
	for text, want := range map[string]bool{"a && b": true, "a||b": true, "a & b": false, "a!b": false} {
		x, err := language().Expression(text)
		if b, ok := x.(*syntax.Binary); err != nil || !ok || b.Lazy != want {
			t.Errorf("%s is %+v, %v; want lazy: %v", text, x, err, want)
		}
	}
}

func TestASpaceEndsAPostconditional(t *testing.T) {
	for text, want := range map[string]string{"write:a -1": "write:a -1", "quit:(a - 1)  quit": "quit:(a - 1)"} {
		c := language().Body(text).Commands[0]
		_, binary := c.Condition.(*syntax.Binary)
		if c.Err != nil || text[c.Start:c.End] != want || binary != strings.Contains(text, "(") {
			t.Errorf("%q starts with %+v", text, c)
		}
	}
}
