package engine_test

import (
	"math/rand/v2"
	"regexp"
	"strings"

	"mrewind/engine/enginetest/mgen"
)

// flowRoutine returns a routine of package mgen. GT.M compiles the argument of
// XECUTE into the line if it is a literal, with no frame, so here none is.
func flowRoutine(name string, seed uint64) []string { return routineOf(name, seed, false) }

// aliasRoutine is a flowRoutine with aliases.
func aliasRoutine(name string, seed uint64) []string { return routineOf(name, seed, true) }

func routineOf(name string, seed uint64, aliases bool) []string {
	lines := mgen.Routine(name, seed, mgen.Options{Transactions: seed%2 == 0, Crash: seed%3 == 0, Jobs: seed%10 == 0, Aliases: aliases})
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, `xecute "`, `xecute $get(%none)_"`)
	}
	return lines
}

// A grammar gives the choices for each <name>. The first choice must not lead
// back to its own name, since it is the one taken at the greatest depth.
type grammar map[string][]string

var nonterminal = regexp.MustCompile(`<[a-z]+>`)

// expand replaces each <name> in a text. What stands between « and » is quoted.
func (g grammar) expand(text string, depth int, random *rand.Rand) string {
	text = nonterminal.ReplaceAllStringFunc(text, func(name string) string {
		choices := g[strings.Trim(name, "<>")]
		if depth <= 0 && nonterminal.MatchString(choices[0]) {
			return g.expand(choices[0], depth, random)
		}
		return g.expand(choices[random.IntN(len(choices))], depth-1, random)
	})
	before, rest, quoted := strings.Cut(text, "«")
	if inside, after, _ := strings.Cut(rest, "»"); quoted {
		return before + `"` + strings.ReplaceAll(inside, `"`, `""`) + `"` + after
	}
	return text
}

// dataGrammar covers what package mgen keeps simple: expressions, and the
// commands that change variables. Names are few, so that they meet often.
var dataGrammar = grammar{
	"command": {
		"set z=<expr> write z", "set z=<expr> write z", "write <walk>", "set <node>=<short>", "set <node>=<short>", "set <node>=<short>,<node>=<short>",
		"set (<node>,<node>)=<short>", "set $piece(<node>,<delimiter>,<index>)=<short>",
		"set $piece(<node>,<delimiter>,<index>,<index>)=<short>", "set $extract(<node>,<index>,<index>)=<short>",
		"set @«<plain>=<short>»", "kill <node>", "zkill <node>", "merge <plain>=<plain>", "if <expr>,<expr> write 1",
		"write:<expr> 1", "for i=<index>:1:2 set z=<expr> write i,z", "do swap(.<local>,.<local>)",
	},
	"expr": {"<atom>", "<atom>", "<atom><operator><atom>", "<atom><operator><atom>", "<atom><operator><atom><operator><atom>", "<atom>?<pattern>"},
	"atom": {
		"<literal>", "<literal>", "<literal>", "<literal>", "$get(<node>)", "$get(<node>)", "$get(<node>,<literal>)", "<simple>", "<simple>",
		"(<expr>)", "-<atom>", "+<atom>", "'<atom>", "<function>", "<function>", "<function>", "<walk>", "<walk>", "<effect>",
	},
	"short":   {"<literal>", "$extract(<expr>,1,12)", "<simple>", "$get(<node>)"},
	"literal": {"0", "1", "2", "7", "10", ".5", "2.25", "1000001", "123456789012345678", "1E-7", `""`, `"a"`, `"a^b^c"`, `"01"`, `"3x"`, `"-1.50"`},
	"operator": {
		"+", "-", "*", "/", `\`, "#", "_", "_", "=", "'=", "<", ">", "'<", "'>", "[", "]", "]]", "'[", "']]",
	},
	"pattern": {"1.N", ".E", `.1"-".N.1"."1.N`, "1A.AP", `.(1N,1"^",2L)`},
	"function": {
		"$length(<expr>)", "$length(<expr>,<delimiter>)", "$extract(<expr>,<index>,<index>)", "$piece(<expr>,<delimiter>,<index>)",
		"$piece(<expr>,<delimiter>,<index>,<index>)", "$find(<expr>,<delimiter>,<index>)", "$ascii(<expr>,<index>)", "$reverse(<expr>)",
		`$translate(<expr>,"a1.","b")`, "$justify(<expr>,5)", "$justify(<expr>,8,2)", `$fnumber(<expr>,",+")`,
		"$select(<expr>:<expr>,1:<expr>)", "(<pure>&<pure>)", "(<pure>!<pure>)", "(<index>**<index>)",
	},
	"walk": {
		"$data(<node>)", "$order(<below>)", "$order(<below>,-1)", "$query(<node>)", "$name(<node>)", "$qlength($name(<node>))", "$reference",
	},
	"pure":      {"<literal>", "<simple>", "$get(<plain>)", "$data(<plain>)", "'$get(<plain>)", "(<pure>&<pure>)", "(<pure>!<pure>)"},
	"effect":    {"$increment(<simple>)", "$increment(<node>)", "$$bump(.<simple>)", "$$touch(<subscript>)"},
	"delimiter": {`"^"`, `"."`, "1", `"b^"`},
	"index":     {"1", "2", "3", "0", "-1", "2"},

	"node":      {"<plain>", "<plain>", "<plain>", "<plain>", "@«<name>(<subscript>)»", "@«<name>»@(<subscript>)"},
	"plain":     {"<name>", "<below>", "<below>", "<below>", "<below>"},
	"below":     {"<name>(<subscript>)", "<name>(<subscript>)", "<name>(<subscript>,<subscript>)", "^(<subscript>)", "^(<subscript>,<subscript>)"},
	"name":      {"a", "b", "^g", "^h"},
	"local":     {"a", "b"},
	"simple":    {"x", "y"},
	"subscript": {"1", "1", "2", "2", "-1.5", `"k"`, `"1"`, "x#3", "$data(<plain>)"},
}

// dataRoutine returns a routine that runs random commands, and after each one
// prints any error and $REFERENCE. Now and then it prints every variable.
func dataRoutine(name string, seed uint64) []string {
	random := rand.New(rand.NewPCG(seed, 0))
	lines := []string{name + ` set x=1,y=2,$etrap="do failed"`}
	for i := range 150 {
		lines = append(lines, " do", " . "+dataGrammar.expand("<command>", 6, random), " do shown")
		if i%10 == 9 {
			lines = append(lines, " zwrite:$data(a) a zwrite:$data(b) b zwrite:$data(^g) ^g zwrite:$data(^h) ^h set ^g(1)=1")
		}
	}
	return append(lines,
		" quit",
		`shown write " ",$reference," ",$test," ",x," ",y,! quit`,
		`failed quit:$stack>2  write "<",$piece($ecode,",",2),">" set $ecode="" quit`,
		"bump(n) set n=n+1 quit n",
		"touch(n) quit $data(^h(n))",
		"swap(p,q) new r merge r=p kill p merge p=q kill q merge q=r quit")
}
