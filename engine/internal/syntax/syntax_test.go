package syntax

import (
	"slices"
	"strings"
	"testing"

	"mrewind/engine/internal/fault"
)

func names(line *Line) string {
	var words []string
	for _, c := range line.Commands {
		words = append(words, c.Name)
	}
	return strings.Join(words, " ")
}

func TestLineStart(t *testing.T) {
	const text = "add(a,b) . . q:a  w b ; done"
	line := new(Language).RoutineLine(text)
	if line.Label != "add" || !slices.Equal(line.Formals, []string{"a", "b"}) || line.Level != 2 || names(line) != "QUIT WRITE" {
		t.Fatalf("got %+v", line)
	}
	for i, want := range []string{"q:a", "w b"} {
		if c := line.Commands[i]; text[c.Start:c.End] != want {
			t.Errorf("command %d spans %q, want %q", i, text[c.Start:c.End], want)
		}
	}
}

func TestSpellingsOfCommands(t *testing.T) {
	for text, want := range map[string]string{
		"h": "HALT", "h 1": "HANG", "Set a=1 kILL  tro": "SET KILL TROLLBACK", "zwri a": "ZWRITE", "zwi a": "ZWITHDRAW",
	} {
		if line := new(Language).Body(text); names(line) != want || line.Errors != nil {
			t.Errorf("%q is %s with errors %v, want %s", text, names(line), line.Errors, want)
		}
	}
}

func TestWhatAnErrorSpoils(t *testing.T) {
	for _, c := range []struct {
		text, commands string
		column         int
		message        string
	}{
		{"w $nope(1) q", "WRITE QUIT", 2, "$nope is not a function"},
		{"nope 1 q", "? QUIT", 0, "nope is not a command"},
		{"w 1 s a q", "WRITE ?", 7, `expected "="`},
		{"w 1 + 2", "WRITE ?", 4, "expected a command"},
		{"w 1\u20132", "?", 3, "an en dash"},
		{"return 1", "?", 0, "that is ObjectScript"},
		{"w " + strings.Repeat("(", MaxNesting+1), "?", 2 + MaxNesting, "expressions nest"},
	} {
		line := new(Language).Body(c.text)
		if names(line) != c.commands || len(line.Errors) != 1 {
			t.Errorf("%.20q is %s with %d errors, want %s with one", c.text, names(line), len(line.Errors), c.commands)
		} else if err := line.Errors[0]; err.Column != c.column || !strings.Contains(err.Message, c.message) {
			t.Errorf("%.20q: at %d, %s; want at %d, %s", c.text, err.Column, err.Message, c.column, c.message)
		}
	}
}

func TestOperatorsApplyFromTheLeft(t *testing.T) {
	x, err := new(Language).Expression("a+^b*c>=1")
	if err != nil {
		t.Fatal(err)
	}
	if top := x.(*Binary); !top.Not || top.Traits != Globals {
		t.Errorf("got %+v, want an inverted comparison that moves the naked indicator", top)
	}
	var ops []Operator
	for b, ok := x.(*Binary); ok; b, ok = b.X.(*Binary) {
		ops = append(ops, b.Op)
	}
	if want := []Operator{Less, Multiply, Add}; !slices.Equal(ops, want) {
		t.Errorf("from the top: %v, want %v", ops, want)
	}
}

func TestTokensAreADialectsOnly(t *testing.T) {
	for text, tokens := range map[string]Tokens{"1e3": {SmallExponent: true}, "^a.b": {DottedNames: true}, "^||a": {PrivateGlobals: true}} {
		if _, err := new(Language).Expression(text); err == nil {
			t.Errorf("%s is taken for M", text)
		}
		if _, err := (&Language{Tokens: tokens}).Expression(text); err != nil {
			t.Errorf("%s with %+v: %v", text, tokens, err)
		}
	}
}

func TestTryRestoresNesting(t *testing.T) {
	p := new(Language).NewParser("((")
	for range MaxNesting {
		p.At = 0
		if err := p.Try(func() { p.Expr() }); err == nil || err.Kind != fault.ExpressionExpected {
			t.Fatalf("got %v, want a missing expression", err)
		}
	}
}
