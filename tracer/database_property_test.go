package tracer

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var databaseSeeds = flag.Int("database-seeds", 12, "how many random programs to run on a database")

// operations writes random lines that work on the globals ^a and ^b.
type operations struct {
	*rand.Rand
	open int // levels of a transaction
}

func (o *operations) pick(choices ...string) string { return choices[o.IntN(len(choices))] }

func (o *operations) subscript() string {
	if o.IntN(5) > 0 {
		return o.pick("1", "2", "3", "4")
	}
	return o.pick("0", "-1.5", ".5", "1E20", `"01"`, `"x"`, `"x""y"`, `$c(0)`, `$c(1,2,3)`, `"a"_$c(10,13,255)`, `""") kill ^b ;"`, `"@x"`)
}

func (o *operations) subscripts(least int) (list []string) {
	for range least + o.IntN(4-least) {
		list = append(list, o.subscript())
	}
	return list
}

func nodeOf(global string, subscripts []string) string {
	if subscripts == nil {
		return global
	}
	return global + "(" + strings.Join(subscripts, ",") + ")"
}

func (o *operations) global() string { return o.pick("^a", "^a", "^a", "^b", `^|""|a`, `^[$zgbldir]b`) }

func (o *operations) node(least int) string { return nodeOf(o.global(), o.subscripts(least)) }

// edge is a node whose last subscript may be "".
func (o *operations) edge(global string) string {
	subscripts := o.subscripts(1)
	if o.IntN(3) == 0 {
		subscripts[len(subscripts)-1] = `""`
	}
	return nodeOf(global, subscripts)
}

func (o *operations) value() string {
	return o.pick(`""`, "7", "-.25", `"text"`, `"007"`, `$c(0,1,2,2,3,4,10,13,27,128,255)`, `$c(2,2)_".0:"`, fmt.Sprint(o.IntN(1000)))
}

func (o *operations) set() string { return "set " + o.node(min(o.IntN(9), 2)) + "=" + o.value() }

// read is an expression.
func (o *operations) read() string {
	switch o.IntN(5) {
	case 0:
		return "$get(" + o.node(0) + `,"none")`
	case 1:
		return "$data(" + o.node(0) + ")"
	case 2:
		return "$query(" + o.edge(o.pick("^a", "^b")) + ")"
	}
	return "$order(" + o.edge(o.global()) + o.pick("", ",-1") + ")"
}

func (o *operations) line() string {
	switch n := o.IntN(100); {
	case n < 45:
		return "write $zwrite(" + o.read() + "),!"
	case n < 60:
		return o.set()
	case n < 70:
		return o.pick("kill ", "kill ", "zkill ") + o.node(min(o.IntN(30), 1+o.IntN(2)))
	case n < 73:
		return "write $increment(" + o.node(0) + "," + o.pick("1", "-2.5") + "),!"
	case n < 76:
		return "merge " + nodeOf("^b", o.subscripts(1)[:1]) + "=" + nodeOf("^a", o.subscripts(1))
	case n < 78:
		return "merge ^a(4)=^a(" + o.pick("1,1", "2,3", "3,2") + ")"
	case n < 81:
		return "kill x set x=0 merge x=" + o.node(1) + " zwrite x"
	case n < 84:
		return fmt.Sprintf("if $data(%s) set ^(%s)=1 write $order(^(1)),$data(^(2,1)),!", o.node(1), o.subscript())
	case n < 88:
		node := nodeOf("^a", append(o.subscripts(1)[1:], "k"))
		return `set k="" for  set k=$order(` + node + o.pick("", ",-1") + `) write $zwrite(k),! quit:k=""  kill:k=2 ` + node
	case n < 90:
		return `write $order(^a),"/",$order(^b,-1),!`
	case n < 94 || o.open == 0:
		o.open++
		return "tstart ()"
	}
	o.open--
	return o.pick("tcommit", "trollback -1")
}

// Each program runs on GT.M, in private mode and in shared mode, from the same nodes.
func TestRandomOperationsAgreeWithGTM(t *testing.T) {
	s := newServer(t)
	for seed := range *databaseSeeds {
		o := &operations{Rand: rand.New(rand.NewPCG(uint64(seed), 13))}
		load, lines := []string{" kill ^a,^b"}, []string{" use $principal:(nowrap)"}
		for range 20 + o.IntN(150) {
			load = append(load, " "+o.set())
		}
		for range 300 {
			lines = append(lines, " "+o.line())
		}
		lines = append(lines, " trollback:$tlevel")
		name := fmt.Sprint("seed", seed)
		s.install(name, lines...)
		s.install("load"+name, load...)
		s.run("load" + name)
		before := s.extract()

		private := recordOn(t, s.launch("private", lines...))
		equal(t, name+": the database after private mode", s.extract(), before)
		want, after := s.run(name), s.extract()
		sameLines(t, name+": private", private.output, want)
		checkTraceKnowsItsReads(t, private, lines)

		for _, cache := range [][]string{nil, {"^a"}} {
			s.run("load" + name)
			l := s.launch("shared", lines...)
			l.DatabaseCache = cache
			if cache == nil {
				shared := recordOn(t, l)
				sameLines(t, name+": shared", shared.output, want)
				checkTraceKnowsItsReads(t, shared, lines)
			} else {
				var output strings.Builder
				l.Output = &output
				must(Run(t.Context(), l))(t)
				sameLines(t, name+": shared, cached and not recorded", output.String(), want)
			}
			equal(t, name+": the database after shared mode", s.extract(), after)
		}
	}
}

func sameLines(t *testing.T, what, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s: line %d is %q, want %q", what, i+1, gotLines[i], wantLines[i])
		}
	}
	equal(t, what+": lines", len(gotLines), len(wantLines))
}

// With no database, a read that is about to run has the value that it then printed.
// It may be unknown only if it looks among nodes of which some were killed.
func checkTraceKnowsItsReads(t *testing.T, o outcome, lines []string) {
	t.Helper()
	var output strings.Builder
	s := open(t, o.trace, Options{Output: &output})
	reads, unknown := 0, 0
	for step := range o.Steps - 1 {
		seek(t, s, step)
		read, ok := strings.CutPrefix(lines[stack(t, s)[0].Line-1], " write $zwrite(")
		if !ok {
			continue
		}
		read = "$zwrite(" + strings.TrimSuffix(read, ",!")
		got, err := s.Evaluate(s.Top(), read)
		reads++
		if err != nil && !strings.HasPrefix(read, "$zwrite($get") && strings.Contains(err.Error(), "was not read") {
			unknown++
			continue
		}
		must(got, err)(t)
		printed := output.Len()
		seek(t, s, step+1)
		want := must(s.Evaluate(s.Top(), `"`+strings.ReplaceAll(strings.TrimSuffix(output.String()[printed:], "\n"), `"`, `""`)+`"`))(t)
		equal(t, fmt.Sprint(read, " at step ", step), got.Value, want.Value)
	}
	if unknown > reads/10 {
		t.Errorf("%d of %d reads are not known", unknown, reads)
	}
}
