package mgen

// aliasCommand returns a command that makes, parts or shows GT.M's aliases.
func (g *generator) aliasCommand(s scope) string {
	container := func() string { return g.local() + "(" + g.subscript() + ")" }
	switch n := g.rand.IntN(100); {
	case n < 20:
		return "set *" + g.local() + "=" + g.local()
	case n < 40:
		return "set *" + container() + "=" + g.local()
	case n < 55:
		from := container()
		return "set:$zdata(" + from + ")>99 *" + g.pick(g.local(), g.local(), container()) + "=" + from
	case n < 67:
		return "set *" + g.pick(g.local(), container()) + "=$$" + g.pick("made("+g.expression(s, 0)+")", "same(."+g.local()+")")
	case n < 70:
		return "set @" + quote("*"+g.local()+"="+g.local())
	case n < 84:
		return "kill *" + g.pick(g.local(), g.local(), container())
	case n < 87:
		return "kill *"
	}
	return "write $zdata(" + g.pick(g.local(), container()) + "),$zahandle(" + g.local() + ")=$zahandle(" + g.local() + `)," "`
}

// aliasLibrary has the functions that return variables, and the end of show, which
// tells which names share one and what their containers hold.
func (g *generator) aliasLibrary() []string {
	if !g.Aliases {
		return nil
	}
	return []string{
		` write "aliases ",$zahandle(a)=$zahandle(b),$zahandle(a)=$zahandle(c),$zahandle(b)=$zahandle(d),$zahandle(c)=$zahandle(d)`,
		` for %n="a","b","c","d" set %r=%n for  set %r=$query(@%r) quit:%r=""  do:$zdata(@%r)>99`,
		` . new %v set @("*%v="_%r) write " *",%r,"=",$get(%v),"/",$data(%v)`,
		" write ! quit",
		"made(%v) new c,d set c=%v,d(1)=%v,*c(2)=d quit *c",
		"same(d) quit *d",
	}
}
